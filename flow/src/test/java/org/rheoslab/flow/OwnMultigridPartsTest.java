package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.coarse.DirectSolver;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.nonlinear.law.Newtonian;

/** What a simulation does, and says, when a part of its multigrid fails. */
class OwnMultigridPartsTest {
    private static final MultigridSettings IDLE =
            MultigridSettings.defaults().withSmoother(level -> (b, x, xIsZero) -> {});

    @Test
    void aSmootherThatDoesNothingFailsUnlessItMayBeReplaced() {
        try (Simulation simulation = cavity(IDLE, Schedule.steady())) {
            assertThrows(SolveFailedException.class, simulation::run);
            assertFalse(simulation.multigridReport().cycles().isEmpty());
            assertFalse(simulation.multigridReport().toString().contains("Vanka"));
        }
        try (Simulation simulation = cavity(IDLE.withSmootherReplacement(true), Schedule.steady())) {
            simulation.run();
            MultigridReport.CycleUse rescue =
                    simulation.multigridReport().cycles().get(1);
            assertEquals(1, rescue.rung());
            assertEquals(
                    List.of("2+2 additive Vanka on vertex stars, damping 0.6"),
                    rescue.shape().levels().get(0).smoothing());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSingularCoarseMatrixIsNamedInTheFailure(boolean steady) {
        MultigridSettings singular = MultigridSettings.defaults().withCoarseSolver(level -> {
            KroneckerSum zero = new KroneckerSum(
                    List.<double[][]>of(new double[level.timeNodes()][level.timeNodes()]),
                    List.of(level.matrix().sets()));
            return DirectSolver.whole(SlabLevel.of(
                    level.space(), level.vectors(), level.operator(), zero, level::isFixed, true, level.resources()));
        });
        try (Simulation simulation = cavity(singular, steady ? Schedule.steady() : Schedule.fixed(1, 1))) {
            String message =
                    assertThrows(SolveFailedException.class, simulation::run).getMessage();
            String reason = simulation.multigridReport().failures().get(0);
            assertTrue(reason.contains("of the matrix") && message.contains(reason), message);
        }
    }

    private static Simulation cavity(MultigridSettings cycle, Schedule schedule) {
        FlowProblem flow = FlowProblem.builder(Meshes.unitBox(2, 4), new Newtonian(1))
                .boundary("top", BoundaryCondition.velocity((x, t, u) -> u[0] = x[0] * (1 - x[0])))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        return Simulation.builder(flow)
                .schedule(schedule)
                .solver(SolverSettings.defaults().withMultigrid(cycle))
                .threads(1)
                .build();
    }
}
