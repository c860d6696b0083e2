package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.Example;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.testing.SmootherContract;

/** The tutorial's smoother inherits the contract's properties. */
class OwnPatchesTest implements SmootherContract {
    @Override
    public Smoother.Factory smoother() {
        return OwnPatches.settings().multigrid().smoother();
    }

    @Example
    void givesTheSameFlowInFewerCycles() {
        RunSummary onCells = solve(SolverSettings.defaults());
        RunSummary onPairs = solve(OwnPatches.settings());
        assertEquals(onCells.quantities().get("energy"), onPairs.quantities().get("energy"), 1e-10);
        assertTrue(
                onPairs.cyclesPerStep() < onCells.cyclesPerStep(),
                onPairs.cyclesPerStep() + " and " + onCells.cyclesPerStep());
    }

    private static RunSummary solve(SolverSettings settings) {
        try (Simulation simulation = CompareSolvers.cavity(settings).threads(1).build()) {
            return simulation.run();
        }
    }
}
