package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointStore;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.Coarsening;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.Vanka;
import org.rheoslab.multigrid.smoothing.PatchRule;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.testing.ThreadRanks;
import org.rheoslab.timedg.TimeStep;

/** However the mesh is cut, the operator, the V-cycle and the results are those of one process. */
@Tag("validation")
class DistributedTest {
    private static final ViscosityLaw LAW = new PowerLaw(0.05, 0.6, 1e-2);
    private static final Discretization Q2 = Discretization.defaults();
    private static final MultigridSettings DEEP = MultigridSettings.defaults()
            .withCoarsestUnknowns(0)
            .withSmoother(Vanka.additive().withDoublePrecision());

    enum Case {
        /** Its coarsest mesh has four cells, so that of five or seven ranks some own none. */
        BOX(Meshes.unitBox(2, 8), Q2, DEEP),
        TWISTED_3D(Meshes.distortedBox(3, 2, 1).refine(), Q2.withDirichlet(Discretization.Dirichlet.NITSCHE), DEEP),
        PERIODIC(Meshes.unitBox(2, 1).refine(3).withPeriodic("left", "right"), Q2, DEEP),
        TAYLOR_HOOD(Meshes.distortedBox(2, 3, 2).refine(), Q2.withPressure(Discretization.Pressure.TAYLOR_HOOD), DEEP),
        DEGREES(
                Meshes.distortedBox(2, 2, 3).refine(),
                Q2.withSpaceDegree(3).withTimeDegree(2),
                DEEP.withCoarsening(Coarsening.SPACE_DEGREE, Coarsening.TIME_DEGREE, Coarsening.MESH)
                        .withSurrogate(Surrogate.FINEST_PATCHES)),
        OWN_PATCHES(
                Meshes.unitBox(2, 2).refine(2),
                Q2,
                DEEP.withSmoother(
                        Vanka.additive().withDoublePrecision().on(PatchRule.ofCells(DistributedTest::pairs)))),
        HANGING(
                LocalRefinement.of(Meshes.unitBox(2, 4).withPeriodic("left", "right"))
                        .where(x -> Math.hypot(x[0], x[1] - 0.9) < 0.1, 3)
                        .build(),
                Q2,
                DEEP),
        HANGING_3D(
                LocalRefinement.of(Meshes.distortedBox(3, 2, 1))
                        .where(x -> x[0] < 0.1 && x[1] > 0.9 && x[2] < 0.1, 3)
                        .build(),
                Q2,
                DEEP),
        NO_PARENT(Meshes.distortedBox(2, 21, 4), Q2, DEEP),
        THIN_LAYER(
                Meshes.unitBox(2, 8).mapped((x, out) -> {
                    out[0] = x[0];
                    out[1] = Math.expm1(4 * x[1]) / Math.expm1(4);
                }),
                Q2,
                DEEP);

        @SuppressWarnings("ImmutableEnumChecker") // these types are immutable, and do not say so
        final FlowProblem problem;

        @SuppressWarnings("ImmutableEnumChecker")
        final Discretization choices;

        @SuppressWarnings("ImmutableEnumChecker")
        final SolverSettings settings;

        Case(Mesh mesh, Discretization choices, MultigridSettings cycle) {
            problem = FlowProblem.builder(mesh, LAW)
                    .otherBoundaries(BoundaryCondition.noSlip())
                    .boundary("top", BoundaryCondition.velocity((x, t, u) -> u[0] = Math.sin(Math.PI * x[0]) * t))
                    .force((x, t, f) -> f[0] = x[1])
                    .build();
            this.choices = choices;
            settings = SolverSettings.defaults().withMultigrid(cycle);
        }

        Simulation.Builder plan(Communicator world, Schedule schedule) {
            return Simulation.builder(problem)
                    .schedule(schedule)
                    .discretization(choices)
                    .solver(settings)
                    .communicator(world)
                    .threads(1 + world.rank() % 2);
        }
    }

    private static List<int[]> pairs(Space space) {
        Support faces = Support.interiorFaces(space);
        return IntStream.range(0, faces.count())
                .mapToObj(i -> new int[] {faces.cell(i), space.mesh().neighbor(faces.cell(i), faces.face(i))})
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "BOX, 2",
        "BOX, 7",
        "TWISTED_3D, 3",
        "PERIODIC, 5",
        "TAYLOR_HOOD, 5",
        "DEGREES, 3",
        "OWN_PATCHES, 3",
        "HANGING, 2",
        "HANGING, 7",
        "HANGING_3D, 5",
        "NO_PARENT, 4",
        "THIN_LAYER, 3"
    })
    void theResidualTheJacobianAndTheCycleDoNotDependOnTheRanks(Case flow, int ranks) throws Exception {
        List<double[]> alone = applyOperators(flow, Communicator.self());
        List<double[]> together = ThreadRanks.run(ranks, world -> applyOperators(flow, world));
        for (int i = 0; i < alone.size(); i++) {
            double scale = Arrays.stream(alone.get(i)).map(Math::abs).max().orElseThrow();
            assertArrayEquals(alone.get(i), together.get(i), (i < 2 ? 1e-12 : 1e-7) * scale);
        }
    }

    private static List<double[]> applyOperators(Case flow, Communicator world) {
        try (Workers workers = Workers.start(1 + world.rank() % 2)) {
            FlowSystem system =
                    FlowSystem.unsteady(flow.problem, flow.choices, flow.settings, world, workers, new Timers());
            VectorSpace vectors = system.vectors();
            long[] indices = vectors.distribution().globalIndices();
            double[] u = vectors.newVector();
            // Nothing may read a ghost before it has been updated.
            Arrays.setAll(u, i -> i < vectors.owned() ? Math.sin((double) indices[i]) / 4 : Double.NaN);
            NonlinearProblem equations = system.problem(
                    new TimeStep(0, 0.1), new double[system.space().size()]);
            List<double[]> results = List.of(vectors.newVector(), vectors.newVector(), vectors.newVector());
            equations.residual(u.clone(), results.get(0));
            LinearOperator jacobian = equations.linearizeAt(u.clone());
            jacobian.apply(u.clone(), results.get(1));
            new SpaceTimeMultigrid(
                            system.slabMatrix(), flow.settings.multigrid(), vectors, flow.settings.simd(), new Timers())
                    .prepare(jacobian)
                    .apply(results.get(0).clone(), results.get(2));
            return results.stream()
                    .map(result -> world.concatenate(Arrays.copyOf(result, vectors.owned())))
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfQuantityIsThatOfTheWhole(boolean steady) throws Exception {
        FlowProblem problem = FlowProblem.builder(Flows.shortCylinderChannel().refine(), LAW)
                .boundary("inlet", BoundaryCondition.velocity((x, t, u) -> u[0] = 10 * x[1] * (0.41 - x[1])))
                .boundary("outlet", BoundaryCondition.outflow())
                .boundary("wall", BoundaryCondition.slip())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        // The coloured sweep is not the same on several ranks, but its answer must be.
        SolverSettings colored = SolverSettings.defaults().withMultigrid(DEEP.withSmoother(Vanka.colored()));
        ThreadRanks.Program<RunSummary> run = world -> Flows.solve(Simulation.builder(problem)
                        .schedule(steady ? Schedule.steady() : Schedule.adaptive(0.02, 0.01, 0.5))
                        .solver(colored)
                        .quantity(Quantity.force("force", "cylinder"))
                        .quantity(Quantity.surfaceForce("surface", "cylinder"))
                        .quantity(Quantity.wallShear("shear", "cylinder"))
                        .quantity(Quantity.flowRate("rate", "outlet"))
                        .quantity(Quantity.kineticEnergy("energy"))
                        .quantity(Quantity.probe("wall", 0.15, 0.2))
                        .quantity(Quantity.probe("wake", 0.4, 0.1))
                        .exactSolution((x, t, u, gradient) -> x[0])
                        .communicator(world)
                        .threads(1))
                .summary();
        RunSummary alone = run.run(Communicator.self());
        RunSummary together = ThreadRanks.run(5, run);
        assertEquals(
                List.of(alone.cells(), alone.dofs(), alone.steps(), 5),
                List.of(together.cells(), together.dofs(), together.steps(), together.ranks()));
        alone.quantities()
                .forEach((name, value) ->
                        assertEquals(value, together.quantities().get(name), 1e-6, name));
        assertEquals(
                alone.errors().orElseThrow().divergence(),
                together.errors().orElseThrow().divergence(),
                1e-7);
    }

    @Test
    void aCheckpointGoesFromAnyNumberOfRanksToAnyOther(@TempDir Path folder) throws Exception {
        Schedule schedule = Schedule.fixed(0.4, 0.1);
        Checkpoint unbroken =
                Flows.solve(Case.TWISTED_3D.plan(Communicator.self(), schedule)).checkpoint();
        for (int ranks : new int[] {2, 3, 1, 4}) {
            ThreadRanks.run(ranks, world -> {
                CheckpointStore store = new CheckpointStore(folder, world);
                try (Simulation simulation =
                        Case.TWISTED_3D.plan(world, schedule).build()) {
                    store.loadNewest(warning -> {}).ifPresent(simulation::restore);
                    RunSummary summary = simulation.run(1);
                    store.save(simulation.checkpoint());
                    return summary;
                }
            });
        }
        Checkpoint resumed =
                new CheckpointStore(folder).loadNewest(warning -> {}).orElseThrow();
        for (String name : List.of("slab", "previous", "tangent")) {
            int length = (int) unbroken.length(name);
            assertArrayEquals(unbroken.array(name, length), resumed.array(name, length), 1e-7, name);
        }
        Files.write(folder.resolve("checkpoint-0000000004.bin"), new byte[100]);
        assertEquals(
                3,
                ThreadRanks.<Integer>run(
                        2,
                        world -> new CheckpointStore(folder, world)
                                .loadNewest(warning -> {})
                                .orElseThrow()
                                .steps()));
    }

    @Test
    void oneRankCancelsForAll() throws Exception {
        RunSummary summary = ThreadRanks.run(3, world -> {
            try (Simulation simulation =
                    Case.BOX.plan(world, Schedule.fixed(1, 0.1)).build()) {
                if (world.rank() == 1) {
                    simulation.observe(step -> simulation.cancel());
                }
                return simulation.run();
            }
        });
        assertEquals(List.of(RunSummary.Status.STOPPED, 1), List.of(summary.status(), summary.steps()));
    }

    @Test
    void thePartsAreBalancedAndHaveOneLayerOfGhostCells() throws Exception {
        assertArrayEquals(
                new double[] {1365, 1365, 1366},
                ThreadRanks.run(
                        3,
                        world -> world.concatenate(
                                new double[] {Meshes.unitBox(2, 64).part(world).ownedCellCount()})));
        assertEquals(
                33 * 33,
                ThreadRanks.<Integer>run(
                        4, world -> Meshes.unitBox(2, 64).part(world).cellCount()));
        ThreadRanks.run(5, world -> {
            Flows.assertRefused(() -> Meshes.unitBox(2, 2).part(world), "4 cells for 5 ranks");
            return world;
        });
    }
}
