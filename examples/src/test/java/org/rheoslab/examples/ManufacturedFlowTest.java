package org.rheoslab.examples;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.timedg.TimeStep;

@Tag("validation")
class ManufacturedFlowTest {
    private static Simulation.Builder plan(double p, double delta, double cip, int cells) {
        return new ManufacturedFlow(2, p, delta, 1e-2, 0)
                .simulation(cells, 2 * cells, Discretization.paper().withCip(cip))
                .threads(1);
    }

    /** The values come from an assembled prototype and, without CIP, from FEniCSx. */
    @ParameterizedTest
    @CsvSource({
        "1.5, 1e-15, 0, 4, 5.970e-1, 5.827e-1, 2.907e-2",
        "1.5, 1e-15, 0, 8, 1.573e-1, 1.384e-1, 2.808e-3",
        "1.5, 1e-15, 0, 16, 2.476e-2, 2.127e-2, 1.99e-4",
        "1.25, 1e-5, 0, 4, 5.823e-1, 6.127e-1, 3.083e-2",
        "1.25, 1e-5, 0, 8, 1.629e-1, 1.503e-1, 3.144e-3",
        "1.25, 1e-5, 0, 16, 2.646e-2, 2.382e-2, 2.28e-4",
        "1.5, 1e-15, 1, 4, 1.031e-1, 6.209e-2, 9.052e-3",
        "1.5, 1e-15, 1, 8, 2.527e-2, 1.650e-2, 6.25e-4",
        "1.25, 1e-5, 1, 4, 9.865e-2, 6.201e-2, 9.274e-3",
        "1.25, 1e-5, 1, 8, 2.596e-2, 1.627e-2, 6.26e-4"
    })
    void errorsMatchTheReferenceValues(
            double p, double delta, double cip, int cells, double distance, double divergence, double velocity) {
        try (Simulation simulation = plan(p, delta, cip, cells).build()) {
            ErrorNorms errors = simulation.run().errors().orElseThrow();
            assertEquals(distance, errors.naturalDistance(), 0.01 * distance);
            assertEquals(divergence, errors.divergence(), 0.01 * divergence);
            assertEquals(velocity, errors.velocity(), 0.01 * velocity);
        }
    }

    @Test
    void allFourTangentsReachTheSameSolution() {
        double[] expected = endValue(Tangent.stressVelocity());
        for (Tangent tangent : List.of(Tangent.picard(), Tangent.exact(), Tangent.clipped(1e-2))) {
            assertArrayEquals(expected, endValue(tangent), 1e-8, tangent.toString());
        }
    }

    private static double[] endValue(Tangent tangent) {
        SolverSettings settings = SolverSettings.defaults().withTangent(tangent);
        try (Simulation simulation = plan(1.5, 1e-5, 1, 4).solver(settings).build()) {
            simulation.run();
            return simulation.field().coefficients();
        }
    }

    /** FEniCSx needs 8 iterations with plain backtracking. */
    @Test
    void theExactAndClippedTangentsStartFromRestAtTheSmallestExponent() {
        for (Tangent tangent : List.of(Tangent.exact(), Tangent.clipped(1e-3))) {
            try (Simulation simulation = new ManufacturedFlow(2, 1.16, 1e-5, 1e-3, 0)
                    .simulation(16, 32, Discretization.defaults())
                    .solver(SolverSettings.defaults().withTangent(tangent).withMaxIterations(9))
                    .threads(1)
                    .build()) {
                assertTrue(simulation.run(1).nonlinear().max() <= 9, tangent.toString());
            }
        }
    }

    /** With the first, Nitsche's rows are over 1e16 times the others in the Newtonian start. */
    @ParameterizedTest
    @CsvSource({"1.16, 1e-20, 0.1", "1.05, 1e-10, 1e-3"})
    void theHardestParametersConvergeInEveryStep(double p, double delta, double nu) {
        try (Simulation simulation = new ManufacturedFlow(2, p, delta, nu, 1e-5)
                .simulation(4, 8, Discretization.defaults())
                .threads(1)
                .build()) {
            assertEquals(8, simulation.run().steps());
        }
    }

    /** Three refinements need 5 GB and a minute; {@code -Drefinements=3} asks for them. */
    @Test
    void linearIterationsGrowByAtMostThreeTenthsIn3d() {
        int coarse = iterationsForSixDigits(4);
        int fine = iterationsForSixDigits(4 << Integer.getInteger("refinements", 1));
        assertTrue(fine <= 1.3 * coarse, coarse + " and " + fine + " iterations");
    }

    @SuppressWarnings("deprecation") // one linear solve, with no boundary data in the guess
    private static int iterationsForSixDigits(int cells) {
        SolverSettings settings = SolverSettings.defaults().withTangent(Tangent.exact());
        FlowSystem system = FlowSystem.unsteady(
                new ManufacturedFlow(3, 1.5, 1e-5, 1e-2, 0).problem(cells),
                Discretization.defaults().withDirichlet(Discretization.Dirichlet.NITSCHE),
                settings,
                Workers.serial(),
                new Timers());
        NonlinearProblem step = system.problem(
                new TimeStep(0, 0.5 / cells), new double[system.space().size()]);
        double[] u = system.vectors().newVector();
        double[] residual = system.vectors().newVector();
        system.scaleNorm(u);
        step.residual(u, residual);
        LinearOperator jacobian = step.linearizeAt(u);
        LinearOperator cycle = new SpaceTimeMultigrid(
                        system.slabMatrix(), settings.multigrid(), system.vectors(), settings.simd(), new Timers())
                .prepare(jacobian);
        return new Fgmres(system.norm(), 50, 50)
                .solve(jacobian, cycle, residual, u.clone(), 1e-6)
                .iterations();
    }

    @Test
    void anOddCountIsRefusedWithTheReason() {
        String message = assertThrows(InvalidInputException.class, () -> plan(1.5, 1e-5, 0, 5))
                .getMessage();
        assertTrue(message.contains("singular"), message);
    }

    @Test
    void aSizeBeyondTheHeapIsRefusedBeforeItsMeshIsMade() {
        String message = assertThrows(InvalidInputException.class, () -> plan(1.5, 1e-5, 0, 1 << 20))
                .getMessage();
        assertTrue(message.contains("a flow on 1,099,511,627,776 cells needs about"), message);
    }
}
