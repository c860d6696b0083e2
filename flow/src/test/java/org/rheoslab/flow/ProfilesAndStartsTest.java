package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointFile;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowPoint;
import org.rheoslab.flow.result.FlowProfile;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.StartingFlow;
import org.rheoslab.flow.result.WallShearField;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.testing.ThreadRanks;

class ProfilesAndStartsTest {
    @TempDir
    Path folder;

    /** The floor's stress is {@code 4 t - 2}. From time 1/4, within a step, its mean is 1/2 and that of its size 5/6. */
    @Test
    void wallAveragesSurviveAResumeOnOtherRanks() throws InterruptedException, ExecutionException {
        Path file = folder.resolve("checkpoint.bin");
        ThreadRanks.run(3, world -> reversingCouette(world, file, false));
        ThreadRanks.run(2, world -> reversingCouette(world, file, true));
    }

    private static boolean reversingCouette(Communicator world, Path file, boolean resumed) throws IOException {
        FlowProblem problem = FlowProblem.builder(Meshes.unitBox(2, 4).withPeriodic("left", "right"), new Newtonian(1))
                .density(0)
                .boundary("bottom", BoundaryCondition.noSlip())
                .boundary("top", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * time - 2))
                .build();
        try (Simulation simulation = Simulation.builder(problem)
                .schedule(Schedule.fixed(1, 1.0 / 6))
                .communicator(world)
                .threads(1)
                .build()) {
            WallShearField walls = new WallShearField(simulation.field(), List.of("bottom"), 0.25);
            simulation.observe(step -> walls.add(step.solution()));
            if (!resumed) {
                simulation.run(4);
                CheckpointFile.write(walls.addTo(simulation.checkpoint()), file);
                return true;
            }
            Checkpoint saved = CheckpointFile.read(file, world);
            simulation.restore(saved);
            walls.restore(saved);
            simulation.run();
            double[] last = walls.stress(simulation.solution(), 1);
            assertEquals(12, world.sum(walls.points().size()));
            for (int point = 0; point < walls.points().size(); point++) {
                assertEquals(2, last[2 * point], 1e-7);
                assertEquals(0.5, walls.meanStress()[2 * point], 1e-7);
                assertEquals(5.0 / 6, walls.meanMagnitude()[point], 1e-7);
                assertEquals(0.2, walls.oscillatoryShearIndex()[point], 1e-7);
            }
            WallShearField others = new WallShearField(simulation.field(), List.of("top"), 0.25);
            others.restore(saved);
            assertEquals(saved.time(), others.averagedSince());
            return true;
        }
    }

    @Test
    @Tag("validation")
    void profilesFollowAHoleAndSeparateWallsAlikeOnRanks() throws InterruptedException, ExecutionException {
        List<Map<String, double[]>> alone = profiles(Communicator.self());
        Map<String, double[]> hole = alone.get(0);
        double[] s = hole.get("s");
        assertEquals(33, s.length);
        for (int row = 0; row < s.length; row++) {
            double angle = 2 * Math.PI * row / 32;
            assertEquals(0.05 * angle, s[row], 1e-3);
            assertEquals(0.2 - 0.05 * Math.cos(angle), hole.get("x")[row], 1e-3);
            assertEquals(0.2 + 0.05 * Math.sin(angle), hole.get("y")[row], 1e-3);
        }
        assertTrue(hole.get("wall_shear.x")[8] > 0 && hole.get("p")[0] > hole.get("p")[16]);
        Map<String, double[]> walls = alone.get(1);
        assertArrayEquals(new double[] {1, 1, 2, 2}, pick(walls.get("piece"), 0, 8, 9, 17));
        assertArrayEquals(new double[] {0, 0.5, 0, 0.5}, pick(walls.get("s"), 0, 8, 9, 17), 1e-12);
        assertArrayEquals(new double[] {0, 0, 0.41, 0.41}, pick(walls.get("y"), 0, 8, 9, 17), 1e-12);
        assertArrayEquals(
                new double[] {0.21 * 0.2, Double.NaN}, pick(alone.get(2).get("u"), 0, 2), 1e-12);
        List<Map<String, double[]>> shared = ThreadRanks.run(3, ProfilesAndStartsTest::profiles);
        for (int i = 0; i < alone.size(); i++) {
            Map<String, double[]> columns = shared.get(i);
            alone.get(i).forEach((name, values) -> assertArrayEquals(values, columns.get(name), 1e-7, name));
        }
    }

    private static List<Map<String, double[]>> profiles(Communicator world) {
        FlowProblem problem = FlowProblem.builder(Flows.shortCylinderChannel().refine(), new Newtonian(1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("inlet", BoundaryCondition.velocity((x, time, u) -> u[0] = x[1] * (0.41 - x[1])))
                .boundary("outlet", BoundaryCondition.outflow())
                .build();
        FlowSolution solution = Flows.solve(
                        Simulation.builder(problem).communicator(world).threads(1))
                .solution();
        return List.of(
                FlowProfile.alongBoundary("a", "cylinder").measure(solution),
                FlowProfile.alongBoundary("b", "wall").measure(solution),
                FlowProfile.alongLine("c", new double[] {0, 0.2}, new double[] {0.5, 0.2}, 6)
                        .measure(solution));
    }

    private static double[] pick(double[] values, int... rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
    }

    /** Both spaces hold a linear flow, so it must arrive exactly, from memory and from the files of three ranks. */
    @Test
    void aFlowGoesToAnotherMeshAndElement() throws InterruptedException, ExecutionException, IOException {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Mesh from = Meshes.distortedBox(dimension, 3, 1);
            Mesh to = Meshes.distortedBox(dimension, 2, 2);
            Element element = Element.taylorHood(dimension, 3).withScalars(1);
            Path file = ThreadRanks.run(3, world -> {
                FlowField source = field(
                        from.part(world),
                        Element.discontinuousPressure(from.dimension(), 2).withScalars(1),
                        1);
                assertLinear(StartingFlow.of(source).on(field(to.part(world), element, 0)));
                return source.writeVtu(folder.resolve("flow.vtu"));
            });
            assertLinear(StartingFlow.read(file).on(field(to, element, 0)));
            Flows.assertRefused(() -> StartingFlow.read(file).on(field(to.scaled(1000), element, 0)), "unit of length");
        }
        Path piece = folder.resolve("flow-0001.vtu");
        byte[] whole = Files.readAllBytes(piece);
        for (int length = 0; length < whole.length - 100; length += 97) {
            Files.write(piece, Arrays.copyOf(whole, length));
            Flows.assertRefused(() -> StartingFlow.read(folder.resolve("flow.pvtu")), "flow-0001.vtu is damaged");
        }
    }

    /** Some nodes of the shifted mesh lie outside the other, and take the values at its wall. */
    @Test
    void aWallThatLiesALittleElsewhereIsTheSameDomain() {
        Element element = Element.discontinuousPressure(2, 2);
        FlowField round = field(Flows.shortCylinderChannel().refine(2), element, 1);
        FlowField target =
                field(Flows.shortCylinderChannel().mapped((x, image) -> image[0] = x[0] + 0.004), element, 0);
        FlowField start = StartingFlow.of(round).on(target);
        double[] values = start.coefficients();
        start.space().forEachNode((dof, x) -> assertEquals(x[0] + 2 * x[1], values[dof], 0.012));
    }

    private static FlowField field(Mesh mesh, Element element, double size) {
        Space space = new Space(mesh, element);
        double[] values = space.interpolate((x, u) ->
                Arrays.setAll(u, c -> size * (c == x.length ? 300 + x[0] : x[c] + 2 * x[(c + 1) % x.length])));
        space.interpolatePressure(x -> size * (3 - x[1]), values);
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        return new FlowField(problem, space, values, 0);
    }

    private static void assertLinear(FlowField field) {
        int dimension = field.mesh().dimension();
        double[] x = Arrays.copyOf(new double[] {0.3, 0.9, 0.6}, dimension);
        FlowPoint point = field.at(x);
        for (int c = 0; c < dimension; c++) {
            assertEquals(x[c] + 2 * x[(c + 1) % dimension], point.velocity(c), 1e-9);
        }
        assertEquals(2.1, point.pressure(), 1e-9);
        assertEquals(300.3, point.temperature(), 1e-9);
    }
}
