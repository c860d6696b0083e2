package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.core.Communicator;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.testing.ThreadRanks;

/** Case files with an axis, swirl, heat, regions, wall slip or a Windkessel, against their known answers and on two ranks. */
@Tag("validation")
class PhysicsCasesTest {
    private static final String PHYSICS = "cases/";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            pipe; centre.u=1.666667 shear=2.236068 drop=17.88854
            couette; torque.x=-24.2278 power=24.2278
            sphere; drag.x=-112.105
            viscous-heating; middle.T=1.098612 shear=1.871763
            wall-slip; wall.u=0.25 centre.u=0.583333
            windkessel; outlet=2.264241
            """)
    void meetsItsValuesOnOneRankAndOnTwo(String name, String values) throws InterruptedException, ExecutionException {
        Map<String, Double> found = onOneAndTwoRanks(PHYSICS + name + ".toml");
        for (String pair : values.split(" ", -1)) {
            String[] sides = pair.split("=", 2);
            SharedCasesTest.assertRelative(Double.parseDouble(sides[1]), found.get(sides[0]), 1e-3);
        }
    }

    /** The case's own mesh is slow for a test, and cubic elements on this one suffice. */
    @Test
    void naturalConvection() throws InterruptedException, ExecutionException {
        Map<String, Double> found = onOneAndTwoRanks(
                PHYSICS + "natural-convection.toml", "mesh.box.cells=[7,7]", "mesh.refine=1", "solver.space_degree=3");
        SharedCasesTest.assertRelative(4.52163, found.get("nusselt"), 1e-3);
    }

    /** At the wall speed {@code U} the middle has {@code T = ln(1 + U^2 / 8)}. Newton's method alone fails here. */
    @Test
    void strongSelfHeatingIsReachedByContinuation() {
        Map<String, Double> found = solve(
                Communicator.self(),
                PHYSICS + "viscous-heating.toml",
                "boundary.top.value=[40,0]",
                "mesh.box.cells=[2,32]");
        SharedCasesTest.assertRelative(Math.log(201), found.get("middle.T"), 1e-3);
    }

    @Test
    void stenosis() {
        SharedCasesTest.assertRelative(
                12.113, solve(Communicator.self(), "cases/stenosis.toml").get("drop.x"), 1e-4);
    }

    @Test
    void theRheometersTorqueDoesTheWorkThatThePasteDissipates() {
        Map<String, Double> found = solve(Communicator.self(), "cases/rheometer.toml");
        SharedCasesTest.assertRelative(found.get("power"), -3 * found.get("torque.x"), 1e-4);
    }

    @Test
    void thePistonsWorkLeavesTheDieAsHeat() {
        Map<String, Double> found = solve(Communicator.self(), "cases/die.toml");
        double flowRate = 1000 * Math.PI * Math.pow(0.5e-3, 3) / 4;
        SharedCasesTest.assertRelative(
                found.get("pressure") * flowRate,
                found.get("cooling") + 760 * 2500 * flowRate * found.get("warming"),
                2e-3);
    }

    private static Map<String, Double> onOneAndTwoRanks(String file, String... assignments)
            throws InterruptedException, ExecutionException {
        Map<String, Double> one = solve(Communicator.self(), file, assignments);
        Map<String, Double> two = ThreadRanks.run(2, world -> solve(world, file, assignments));
        one.forEach(
                (column, value) -> assertEquals(value, two.get(column), 1e-6 * Math.max(1, Math.abs(value)), column));
        return one;
    }

    private static Map<String, Double> solve(Communicator world, String file, String... assignments) {
        try (Simulation simulation = CaseFile.read(Inputs.inCheckout(file), List.of(assignments), Assertions::fail)
                .simulation()
                .communicator(world)
                .threads(1)
                .build()) {
            RunSummary summary = simulation.run();
            assertEquals(List.of(), summary.warnings());

            return summary.quantities();
        }
    }
}
