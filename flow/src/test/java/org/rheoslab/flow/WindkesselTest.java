package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.checkpoint.CheckpointFile;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.testing.ThreadRanks;

class WindkesselTest {
    private static final Mesh CHANNEL = Meshes.box(new double[] {0, 0}, new double[] {2, 1}, new int[] {4, 2});

    @Test
    void aConstantFlowFillsTheCapacitorAlikeAcrossAResumeOnTwoRanks(@TempDir Path folder) throws Exception {
        Schedule schedule = Schedule.fixed(1, 0.125);
        Path file = folder.resolve("half");
        Map<String, Double> atHalf;
        Map<String, Double> atEnd;
        try (Simulation whole = filling(schedule, Communicator.self()).build()) {
            atHalf = whole.run(4).quantities();
            CheckpointFile.write(whole.checkpoint(), file);
            atEnd = whole.run().quantities();
        }

        List<Map<String, Double>> resumed = ThreadRanks.run(2, world -> {
            try (Simulation rest = filling(schedule, world).build()) {
                rest.restore(CheckpointFile.read(file, world));
                assertEquals(List.of(), rest.changes());
                return List.of(rest.summary().quantities(), rest.run().quantities());
            }
        });

        assertEquals(filled(1), atEnd.get("outlet"), 5e-5);
        // The pressure on the wall shows in its last node, where the outlet's term acts too.
        assertEquals(atEnd.get("outlet") * 2 + 2.4, atEnd.get("wall.y"), 1e-7);
        assertEquals(1.2, atEnd.get("wall.x"), 1e-7);
        atHalf.forEach((name, value) -> assertEquals(value, resumed.get(0).get(name), 1e-8, name));
        atEnd.forEach((name, value) -> assertEquals(value, resumed.get(1).get(name), 1e-8, name));
    }

    @Test
    @Tag("validation")
    void aStepThatIsGivenUpLeavesTheCapacitorAsItWas() {
        FlowProblem problem = pumped().boundary("left", BoundaryCondition.flowRate(time -> 1 + Math.sin(5 * time)))
                .build();
        RunSummary summary = Flows.solve(Simulation.builder(problem)
                        .schedule(Schedule.adaptive(1, 1, 3e-3))
                        .quantity(Quantity.meanPressure("outlet", "right"))
                        .threads(1))
                .summary();

        double swing = (Math.sin(5) - 5 * Math.cos(5) + 5 * Math.exp(-1)) / 13;
        assertTrue(summary.retries() > 0);
        assertEquals(filled(1) + Math.sin(5) + swing, summary.quantities().get("outlet"), 1e-3);
    }

    @Test
    void twoStiffOutletsShareTheFlowByTheirResistancesAtLongSteps() {
        FlowProblem problem = FlowProblem.builder(CHANNEL, new Newtonian(0.1))
                .boundary("top", BoundaryCondition.flowRate(1))
                .boundary("left", BoundaryCondition.windkessel(1e5, 1e-6, 9e5))
                .boundary("right", BoundaryCondition.resistance(3e6))
                .boundary("bottom", BoundaryCondition.noSlip())
                .build();

        for (Schedule schedule : List.of(Schedule.steady(), Schedule.fixed(400, 100))) {
            RunSummary summary = Flows.solve(Simulation.builder(problem)
                            .schedule(schedule)
                            .quantity(Quantity.flowRate("left", "left"))
                            .quantity(Quantity.meanPressure("level", "top"))
                            .threads(1))
                    .summary();

            assertEquals(0, summary.retries());
            assertEquals(0.75, summary.quantities().get("left"), 1e-5);
            assertEquals(7.5e5, summary.quantities().get("level"), 20);
        }
    }

    @Test
    void aCapacitorEmptiesBehindAFluidAtRestWithoutAWarning() {
        FlowProblem problem = pumped().initialVelocity(VectorField.ZERO)
                .boundary("left", BoundaryCondition.flowRate(0))
                .boundary("right", BoundaryCondition.windkessel(1, 0.5, 2).withPressure(1e4))
                .build();

        Simulation run = Flows.solve(
                Simulation.builder(problem).schedule(Schedule.fixed(1, 0.25)).threads(1));

        assertEquals(1e4 / Math.E, run.field().meanPressure("left"), 1);
        assertEquals(List.of(), run.warnings());
    }

    private static double filled(double time) {
        return 1 + 2 + (0.5 - 2) * Math.exp(-time);
    }

    private static Simulation.Builder filling(Schedule schedule, Communicator world) {
        return Simulation.builder(pumped().build())
                .schedule(schedule)
                .quantity(Quantity.meanPressure("outlet", "right"))
                .quantity(Quantity.force("wall", "top"))
                .communicator(world)
                .threads(1);
    }

    private static FlowProblem.Builder pumped() {
        return FlowProblem.builder(CHANNEL, new Newtonian(0.1))
                .initialVelocity((x, time, u) -> u[0] = 6 * x[1] * (1 - x[1]))
                .boundary("left", BoundaryCondition.flowRate(1))
                .boundary("right", BoundaryCondition.windkessel(1, 0.5, 2).withPressure(0.5))
                .otherBoundaries(BoundaryCondition.noSlip());
    }
}
