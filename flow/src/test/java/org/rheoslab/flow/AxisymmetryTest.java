package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;

/** Flows round an axis, against exact solutions for the whole revolution. */
class AxisymmetryTest {
    /** The flow {@code u = 1 - r^2}, {@code w = r} lies in the space, and its pressure {@code -4 x + rho r^2 / 2} nearly so. */
    @ParameterizedTest
    @CsvSource({"STRONG, DISCONTINUOUS", "NITSCHE, TAYLOR_HOOD"})
    void quantitiesOfATurningPipeAreThoseOfTheRevolution(
            Discretization.Dirichlet dirichlet, Discretization.Pressure pressure) {
        VectorField exact = (x, time, u) -> {
            u[0] = 1 - x[1] * x[1];
            u[2] = x[1];
        };
        FlowProblem problem = FlowProblem.builder(square(3, Symmetry.AXIAL_WITH_SWIRL), new Newtonian(1))
                .density(1e-9)
                .boundary("bottom", BoundaryCondition.axis())
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.velocity(exact))
                .build();
        Simulation run = Flows.solve(Simulation.builder(problem)
                .discretization(
                        Discretization.defaults().withDirichlet(dirichlet).withPressure(pressure))
                .quantity(Quantity.probe("axis", 0.5, 0))
                .threads(1));
        FlowSolution solution = run.solution();
        FlowField field = run.field();
        assertEquals(List.of("axis.u", "axis.v", "axis.w", "axis.p"), run.columns());
        assertEquals(List.of(), run.warnings());
        assertEquals(Math.PI, problem.mesh().volume(), 1e-12);
        assertEquals(Math.PI / 2, field.flowRate("right"), 1e-7);
        assertEquals(1e-9 * Math.PI * 5 / 12, field.kineticEnergy(), 1e-16);
        assertEquals(2 * Math.PI, field.dissipation(), 1e-6);
        assertArrayEquals(new double[] {4 * Math.PI, 0}, solution.force("top"), 1e-6);
        assertArrayEquals(new double[] {-4 * Math.PI, 0}, solution.force("left"), 1e-6);
        assertArrayEquals(new double[] {-4 * Math.PI, 0}, field.surfaceForce("left"), 1e-6);
        assertEquals(2, solution.wallShear("top"), 1e-6);
        assertEquals(4.0 / 3, solution.wallShear("left"), 1e-6);
        assertEquals(0, field.at(0.5, 0).velocity(1));
        assertEquals(0, field.at(0.5, 0).shearRate(), 1e-6);
        assertEquals(-1, field.at(0.5, 0).gradient(1, 2), 1e-6);
    }

    /** The swirl {@code J_1(k r)} decays as {@code exp(-k^2 t)} in a pipe at rest, if {@code J_1(k) = 0}. */
    @Test
    void swirlDecaysAtItsRateAcrossAResume() {
        double k = 3.8317059702075125;
        Mesh mesh = Meshes.box(new double[] {0, 0}, new double[] {0.25, 1}, new int[] {2, 8})
                .withPeriodic("left", "right");
        Function<Symmetry, Simulation.Builder> plan =
                symmetry -> Simulation.builder(FlowProblem.builder(mesh.withSymmetry(symmetry), new Newtonian(1))
                                .boundary("bottom", BoundaryCondition.axis())
                                .boundary("top", BoundaryCondition.noSlip())
                                .initialVelocity((x, time, u) -> u[u.length - 1] = BesselJ.value(1, k * x[1]))
                                .build())
                        .schedule(Schedule.fixed(0.04, 0.005))
                        .threads(1);
        try (Simulation first = plan.apply(Symmetry.AXIAL_WITH_SWIRL).build();
                Simulation second = plan.apply(Symmetry.AXIAL_WITH_SWIRL).build();
                Simulation other = plan.apply(Symmetry.AXIAL).build()) {
            first.run(3);
            second.restore(first.checkpoint());
            second.run();
            assertEquals(List.of(), second.warnings());
            assertEquals(
                    BesselJ.value(1, k / 2) * Math.exp(-k * k * 0.04),
                    second.field().at(0.1, 0.5).velocity(2),
                    1e-4);
            Flows.assertRefused(() -> other.restore(first.checkpoint()), "another run", "with swirl in the checkpoint");
        }
    }

    @Test
    void badGeometryIsRefused() {
        Mesh plane = Meshes.unitBox(2, 2);
        Mesh revolved = plane.withSymmetry(Symmetry.AXIAL);
        Flows.assertRefused(
                () -> revolved.mapped((x, y) -> Arrays.setAll(y, i -> x[i] - 0.25)), "negative radius", "-0.25");
        Flows.assertRefused(() -> Meshes.unitBox(3, 1).withSymmetry(Symmetry.AXIAL), "3D");
        Flows.assertRefused(() -> revolved.withPeriodic("bottom", "top"), "only along x");
        Flows.assertRefused(
                () -> withAxis(revolved, "bottom")
                        .boundary("left", BoundaryCondition.axis())
                        .build(),
                "\"left\"",
                "off y = 0");
        Flows.assertRefused(() -> withAxis(plane, "bottom").build(), "not axisymmetric");
        Flows.assertRefused(
                () -> withAxis(revolved, "bottom")
                        .boundary("bottom", BoundaryCondition.slip())
                        .build(),
                "\"bottom\"",
                "type axis");
        Flows.assertRefused(
                () -> Simulation.builder(withAxis(revolved, "bottom").build())
                        .quantity(Quantity.wallShear("a", "bottom"))
                        .build(),
                "no area");
    }

    private static FlowProblem.Builder withAxis(Mesh mesh, String axis) {
        return FlowProblem.builder(mesh, new Newtonian(1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary(axis, BoundaryCondition.axis());
    }

    private static Mesh square(int cells, Symmetry symmetry) {
        return Meshes.unitBox(2, cells).withSymmetry(symmetry);
    }
}
