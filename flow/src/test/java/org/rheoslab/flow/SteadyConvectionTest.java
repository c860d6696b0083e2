package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.nonlinear.law.Newtonian;

/** Steady flows in which convection dominates are found from rest, by either linear solver. */
class SteadyConvectionTest {
    /** Erturk, Corke and Gokcol (2005) give -0.4419. Without the grad-div term the branch of solutions folds back. */
    @Test
    void aCoarseCavityAtReynoldsNumber5000NeedsNoRetry() {
        Simulation cavity = Flows.solveSteady(Flows.cavity(new Newtonian(2e-4), 24, VectorField.constant(1, 0)));
        assertEquals(0, cavity.summary().retries());
        assertEquals(-0.4419, cavity.field().at(0.5, 0.08).velocity(0), 0.05);
    }

    @Test
    @Tag("validation")
    void multigridNeedsFewCyclesInACavityAtReynoldsNumber3200() {
        FlowProblem cavity = Flows.cavity(new Newtonian(1.0 / 3200), 32, VectorField.constant(1, 0))
                .build();
        List<RunSummary> runs = new ArrayList<>();
        for (LinearSolver choice : List.of(LinearSolver.DIRECT, LinearSolver.MULTIGRID)) {
            try (Simulation simulation = Simulation.builder(cavity)
                    .solver(SolverSettings.defaults().withLinear(choice))
                    .quantity(Quantity.kineticEnergy("energy"))
                    .threads(1)
                    .build()) {
                runs.add(simulation.run());
            }
        }

        assertEquals(
                runs.get(0).quantities().get("energy"), runs.get(1).quantities().get("energy"), 1e-9);
        assertTrue(runs.get(1).linear().mean() <= 15, runs::toString);
    }
}
