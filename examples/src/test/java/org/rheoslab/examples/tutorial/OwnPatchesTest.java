package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Example;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.testing.SmootherContract;

/** The tutorial's smoother inherits the contract's properties. */
class OwnPatchesTest implements SmootherContract {
    @Override
    public Smoother.Factory smoother() {
        return OwnPatches.settings().multigrid().smoother();
    }

    @Example
    void givesTheSameFlowInFewerCycles() {
        RunSummary onCells = solve(SolverSettings.defaults().withLinear(LinearSolver.MULTIGRID));
        RunSummary onPairs = solve(OwnPatches.settings());
        assertEquals(onCells.quantities().get("energy"), onPairs.quantities().get("energy"), 1e-10);
        assertTrue(
                onPairs.cyclesPerStep() < onCells.cyclesPerStep(),
                onPairs.cyclesPerStep() + " and " + onCells.cyclesPerStep());
    }

    private static RunSummary solve(SolverSettings settings) {
        FlowProblem cavity = FlowProblem.builder(Meshes.unitBox(2, 16), new Carreau(1, 0.01, 5, 0.4))
                .boundary("top", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * x[0] * (1 - x[0])))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        try (Simulation simulation = Simulation.builder(cavity)
                .solver(settings)
                .quantity(Quantity.kineticEnergy("energy"))
                .threads(1)
                .build()) {
            return simulation.run();
        }
    }
}
