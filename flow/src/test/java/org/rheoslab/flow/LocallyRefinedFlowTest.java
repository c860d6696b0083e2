package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.nonlinear.law.Newtonian;

/** Flows on meshes with hanging nodes. */
class LocallyRefinedFlowTest {
    private static final Discretization Q2 = Discretization.defaults();

    @ParameterizedTest
    @CsvSource({
        "2, 2, DISCONTINUOUS, STRONG, DIRECT",
        "2, 2, DISCONTINUOUS, STRONG, MULTIGRID",
        "2, 3, TAYLOR_HOOD, NITSCHE, MULTIGRID",
        "3, 2, DISCONTINUOUS, STRONG, MULTIGRID",
        "3, 2, TAYLOR_HOOD, STRONG, DIRECT"
    })
    void aPolynomialFlowAndItsForceAreExact(
            int d,
            int degree,
            Discretization.Pressure pressure,
            Discretization.Dirichlet dirichlet,
            LinearSolver linear) {
        Mesh mesh = LocalRefinement.of(Meshes.distortedBox(d, 2, 1))
                .where(x -> x[0] < 0.1 && x[1] > 0.9 && (d == 2 || x[2] < 0.1), 5 - d)
                .build();
        // u = (y^2, x^2) and p = 2 (x + y - 1) solve the Stokes equations.
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                .inertia(false)
                .otherBoundaries(BoundaryCondition.velocity((x, t, u) -> {
                    u[0] = x[1] * x[1];
                    u[1] = x[0] * x[0];
                }))
                .build();
        FlowSolution flow =
                solve(problem, Q2.withSpaceDegree(degree).withPressure(pressure).withDirichlet(dirichlet), linear);
        FlowField field = flow.atEnd();
        double[] x = field.coefficients();
        double[] u = new double[d];
        MeshRule.gauss(field.space(), 0).overCells((at, weight) -> {
            double[] point = at.position();
            at.values(x, u);
            assertArrayEquals(Arrays.copyOf(new double[] {point[1] * point[1], point[0] * point[0]}, d), u, 1e-8);
            assertEquals(2 * (point[0] + point[1] - 1), at.pressure(x), 1e-6);
        });
        assertArrayEquals(Arrays.copyOf(new double[] {-3, 1}, d), flow.force("top"), 1e-7);
        assertEquals(3, flow.wallShear("top"), 1e-6);
    }

    private static FlowSolution solve(FlowProblem problem, Discretization choices, LinearSolver linear) {
        SolverSettings usual = SolverSettings.defaults();
        try (Simulation simulation = Simulation.builder(problem)
                .discretization(choices)
                .solver(usual.withLinear(linear)
                        .withMultigrid(MultigridSettings.defaults().withCoarsestUnknowns(0))
                        .withNewton(usual.newton().withErrorTolerance(1e-10)))
                .schedule(Schedule.steady())
                .threads(1)
                .build()) {
            simulation.run();
            return simulation.solution();
        }
    }
}
