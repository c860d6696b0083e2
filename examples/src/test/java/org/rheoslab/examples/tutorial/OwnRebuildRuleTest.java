package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.newton.NewtonReport;

class OwnRebuildRuleTest {
    private static final FlowProblem CAVITY = FlowProblem.builder(Meshes.unitBox(2, 8), new Carreau(1, 0.01, 1, 0.6))
            .boundary("top", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * x[0] * (1 - x[0])))
            .otherBoundaries(BoundaryCondition.noSlip())
            .build();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void decidesHowOftenToRebuildAndLeavesTheFlowAlone(boolean steady) {
        Schedule schedule = steady ? Schedule.steady() : Schedule.fixed(0.4, 0.1);
        Outcome eager = solve(schedule, 0);
        Outcome thrifty = solve(schedule, 8);
        assertEquals(eager.linearSolves, eager.setUps);
        assertTrue(thrifty.setUps < eager.setUps, thrifty + " and " + eager);
        // Beside those that the rule asks for, there is one before the Newtonian first step and one after.
        assertTrue(thrifty.setUps > 2 && thrifty.setUps <= 2 + thrifty.cycles / 8, thrifty.toString());
        assertEquals(eager.energy, thrifty.energy, 1e-9 * eager.energy);
    }

    private record Outcome(int linearSolves, int setUps, int cycles, double energy) {}

    private static Outcome solve(Schedule schedule, int allowance) {
        try (Simulation simulation = Simulation.builder(CAVITY)
                .schedule(schedule)
                .solver(OwnRebuildRule.settings(allowance))
                .quantity(Quantity.kineticEnergy("energy"))
                .threads(1)
                .build()) {
            List<NewtonReport> solves = new ArrayList<>();
            List<MultigridReport> reports = new ArrayList<>();
            simulation.observe(step -> {
                solves.addAll(step.attempts().solves());
                reports.add(simulation.multigridReport());
            });
            double energy = simulation.run().quantities().get("energy");
            return new Outcome(
                    solves.stream()
                            .mapToInt(solve -> solve.linearSolves().size())
                            .sum(),
                    reports.stream().mapToInt(MultigridReport::setUps).sum(),
                    solves.stream().mapToInt(NewtonReport::linearIterations).sum(),
                    energy);
        }
    }
}
