package org.rheoslab.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.nonlinear.tangent.Tangent;

class CylinderFlowTest {
    @Test
    @Tag("validation")
    void theFirstStepsConvergeAndTheForceJumpsLittleBetweenThem() {
        assertEquals(848, CylinderFlow.paperSteps(1, 8));
        CylinderFlow flow = new CylinderFlow(CylinderFlow.P, CylinderFlow.DELTA, CylinderFlow.NU, 0);
        try (Simulation simulation =
                flow.simulation(1, 8, 848, Discretization.defaults()).threads(1).build()) {
            RunSummary before = simulation.run(20);
            assertEquals(304, before.cells());
            assertEquals(2 * (2624 + 912), before.dofs());
            assertEquals(List.of("drag", "lift"), simulation.columns());

            simulation.run(1);
            FlowSolution next = simulation.solution();
            double drag = before.quantities().get("drag");
            double afterJump =
                    CylinderFlow.dragAndLift().measure(next, next.startTime()).get("drag");
            assertNotEquals(drag, afterJump);
            assertEquals(drag, afterJump, 0.01 * drag);
            assertEquals(drag, 20 * next.at(next.startTime()).surfaceForce("cylinder")[0], 0.1 * drag);
        }
    }

    @Test
    @Tag("validation")
    void thePapersSolverAndTheExactTangentStartFromRest() {
        double expected = dragAfter(3, 0, SolverSettings.defaults());
        assertEquals(expected, dragAfter(3, 0, SolverSettings.paper(CylinderFlow.NU)), 1e-3 * expected);
        SolverSettings exact = SolverSettings.defaults().withTangent(Tangent.exact());
        assertEquals(expected, dragAfter(3, 0, exact), 1e-6 * expected);
    }

    /** The plug that is hard for multigrid has dissolved after 13 steps. */
    @Test
    @Tag("validation")
    void thePapersSolverGetsThroughThePlugOnItsFirstMesh() {
        double expected = dragAfter(15, 1, SolverSettings.defaults());
        assertEquals(expected, dragAfter(15, 1, SolverSettings.paper(CylinderFlow.NU)), 1e-3 * expected);
    }

    private static double dragAfter(int steps, int level, SolverSettings solver) {
        try (Simulation simulation = new CylinderFlow(CylinderFlow.P, CylinderFlow.DELTA, CylinderFlow.NU, 0)
                .simulation(level, 8, CylinderFlow.paperSteps(level, 8), Discretization.paper())
                .solver(solver)
                .threads(1)
                .build()) {
            return simulation.run(steps).quantities().get("drag");
        }
    }
}
