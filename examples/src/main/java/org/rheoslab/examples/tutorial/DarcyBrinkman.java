package org.rheoslab.examples.tutorial;

import static org.rheoslab.flow.form.Fluid.VELOCITY;

import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Newtonian;

/** A channel whose lower half is a porous bed. */
public final class DarcyBrinkman {
    private DarcyBrinkman() {}

    /** Returns the drag {@code (mu / permeability) u . z} in a region. */
    public static Term drag(String region, double resistance) {
        return Term.inCells(region, q -> q.test(VELOCITY, q.value(VELOCITY).times(resistance)));
    }

    /** Returns the periodic channel between y = -1 and y = 1, with a viscosity and a force of 1. */
    public static FlowProblem channel(double permeability) {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {2, 4})
                .withPeriodic("left", "right")
                .withRegion("bed", x -> x[1] < 0)
                .refine(3);
        return FlowProblem.builder(mesh, new Newtonian(1))
                .force(VectorField.constant(1, 0))
                .otherBoundaries(BoundaryCondition.noSlip())
                .term(drag("bed", 1 / permeability))
                .build();
    }

    /** Prints the velocity across the channel. */
    public static void main(String[] arguments) {
        try (Simulation simulation = Simulation.builder(channel(0.01)).build()) {
            simulation.run();
            System.out.println("     y  velocity");
            for (double y = -1; y <= 1; y += 0.125) {
                System.out.printf(
                        "%6.3f %9.5f%n", y, simulation.field().at(0.5, y).velocity(0));
            }
        }
    }
}
