package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Curve;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshBuilder;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Small problems for the tests of the facade. */
final class Flows {
    private Flows() {}

    /** Returns the periodic channel {@code [0, 1] x [-1, 1]} with no-slip walls. */
    static FlowProblem.Builder channel(ViscosityLaw law, int refinements) {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {2, 4})
                .refine(refinements)
                .withPeriodic("left", "right");
        return FlowProblem.builder(mesh, law).otherBoundaries(BoundaryCondition.noSlip());
    }

    /** Returns the unit square with no-slip walls and a given velocity on top. */
    static FlowProblem.Builder cavity(ViscosityLaw law, int cells, VectorField lid) {
        return FlowProblem.builder(Meshes.unitBox(2, cells), law)
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("top", BoundaryCondition.velocity(lid));
    }

    /** Returns a shear-thinning cavity whose lid swings, with the force on its floor as a quantity. */
    static Simulation.Builder swingingLid(int cells, Schedule schedule) {
        VectorField lid = (x, time, u) -> u[0] = 4 * x[0] * (1 - x[0]) * Math.sin(3 * time);
        return Simulation.builder(
                        cavity(new PowerLaw(0.05, 0.5, 1e-4), cells, lid).build())
                .schedule(schedule)
                .quantity(Quantity.force("floor", "bottom"))
                .threads(1);
    }

    /** Returns the DFG channel up to x = 0.5, as three rings of eight cells round the cylinder. */
    static Mesh shortCylinderChannel() {
        double[][] rim = {{0.5, 0.2}, {0.5, 0.41}, {0.2, 0.41}, {0, 0.41}, {0, 0.2}, {0, 0}, {0.2, 0}, {0.5, 0}};
        String[] sides = {"outlet", "wall", "wall", "inlet", "inlet", "wall", "wall", "outlet"};
        MeshBuilder builder = new MeshBuilder(2);
        for (double part : new double[] {0, 0.2, 0.55, 1}) {
            for (int ray = 0; ray < 8; ray++) {
                builder.addPoint(
                        (1 - part) * (0.2 + 0.05 * Math.cos(ray * Math.PI / 4)) + part * rim[ray][0],
                        (1 - part) * (0.2 + 0.05 * Math.sin(ray * Math.PI / 4)) + part * rim[ray][1]);
            }
        }
        for (int ray = 0; ray < 8; ray++) {
            int next = (ray + 1) % 8;
            for (int ring = 0; ring < 24; ring += 8) {
                builder.addCell(ring + ray, ring + 8 + ray, ring + next, ring + 8 + next);
            }
            builder.addBoundaryFace("cylinder", ray, next).addBoundaryFace(sides[ray], 24 + ray, 24 + next);
        }
        return builder.build().withCurve("cylinder", Curve.circle(new double[] {0.2, 0.2}, 0.05));
    }

    /** Runs a plan to its end and returns the closed simulation, whose results stay usable. */
    static Simulation solve(Simulation.Builder plan) {
        try (Simulation simulation = plan.build()) {
            assertEquals(RunSummary.Status.CONVERGED, simulation.run().status());
            return simulation;
        }
    }

    static Simulation solveSteady(FlowProblem.Builder problem) {
        return solve(Simulation.builder(problem.build()).threads(1));
    }

    static void assertRefused(Executable call, String... parts) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }
}
