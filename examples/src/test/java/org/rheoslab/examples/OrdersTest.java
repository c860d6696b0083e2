package org.rheoslab.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.Newtonian;

/** Observed orders of convergence, from one halving of the cells or of the step. */
class OrdersTest {
    private static final double SLACK = 0.2;

    /** A parabola whose size is {@code sin(4 t)}. The space holds it exactly, so all error is that of the steps. */
    private static final ExactFlow SWELLING_PARABOLA = (x, time, velocity, gradient) -> {
        Arrays.fill(gradient, 0);
        velocity[0] = Math.sin(4 * time) * (1 - x[1] * x[1]);
        velocity[1] = 0;
        gradient[1] = -2 * Math.sin(4 * time) * x[1];
        return 0;
    };

    private static void assertOrder(double theory, double coarseError, double fineError) {
        assertEquals(theory, Math.log(coarseError / fineError) / Math.log(2), SLACK);
    }

    private static ErrorNorms errorsAtEnd(Simulation.Builder plan, ExactFlow exact) {
        try (Simulation simulation = plan.threads(1).build()) {
            simulation.run();
            return simulation.field().errors(exact);
        }
    }

    private static void assertSpatialOrders(int degree, ErrorNorms coarse, ErrorNorms fine) {
        assertOrder(degree + 1, coarse.velocity(), fine.velocity());
        assertOrder(degree, coarse.naturalDistance(), fine.naturalDistance());
        // The pressure reaches its order from above, on finer meshes than a quick test can have.
        assertTrue(coarse.pressure() / fine.pressure() > Math.pow(2, degree - SLACK), coarse + " and " + fine);
    }

    @ParameterizedTest
    @CsvSource({
        "DISCONTINUOUS, 2", "DISCONTINUOUS, 3", "DISCONTINUOUS, 4",
        "TAYLOR_HOOD, 2", "TAYLOR_HOOD, 3", "TAYLOR_HOOD, 4"
    })
    void kovasznayOnADistortedMesh(Discretization.Pressure pressure, int degree) {
        KovasznayFlow flow = new KovasznayFlow(40);
        Discretization choices =
                Discretization.defaults().withPressure(pressure).withSpaceDegree(degree);
        IntFunction<ErrorNorms> errors = level -> errorsAtEnd(
                Simulation.builder(flow.problem(Meshes.distortedBox(2, 3, 1).refine(level)))
                        .discretization(choices),
                flow);
        assertSpatialOrders(degree, errors.apply(1), errors.apply(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ethierSteinmanOnADistortedMesh(int degree) {
        EthierSteinmanFlow flow = new EthierSteinmanFlow(10);
        IntFunction<ErrorNorms> errors = level -> errorsAtEnd(
                Simulation.builder(flow.problem(Meshes.distortedBox(3, 2, 1).refine(level)))
                        .discretization(Discretization.defaults().withSpaceDegree(degree))
                        .schedule(Schedule.fixed(2e-3, 1e-3)),
                flow);
        assertSpatialOrders(degree, errors.apply(0), errors.apply(1));
    }

    @ParameterizedTest
    @CsvSource({"0, 64", "1, 16", "2, 8", "3, 8"})
    void inTime(int degree, int steps) {
        double[] coarse = errorsInTime(degree, steps);
        double[] fine = errorsInTime(degree, 2 * steps);
        assertOrder(degree + 1, coarse[0], fine[0]);
        assertOrder(2 * degree + 1, coarse[1], fine[1]);
    }

    /** Returns the velocity's error in L2(L2), and in L2 at the end. */
    private static double[] errorsInTime(int degree, int steps) {
        double viscosity = 0.02;
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {4, 2})
                .withPeriodic("left", "right");
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(viscosity))
                .otherBoundaries(BoundaryCondition.noSlip())
                .force((x, t, f) -> f[0] = 4 * Math.cos(4 * t) * (1 - x[1] * x[1]) + 2 * viscosity * Math.sin(4 * t))
                .build();
        try (Simulation simulation = Simulation.builder(problem)
                .discretization(Discretization.defaults().withTimeDegree(degree))
                .solver(SolverSettings.defaults().withRelativeTolerance(1e-14))
                .schedule(Schedule.fixed(2, 2.0 / steps))
                .exactSolution(SWELLING_PARABOLA)
                .threads(1)
                .build()) {
            double throughout = simulation.run().errors().orElseThrow().velocity();
            return new double[] {
                throughout, simulation.field().errors(SWELLING_PARABOLA).velocity()
            };
        }
    }
}
