package org.rheoslab.multigrid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.multigrid.RandomMatrices.level;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.DenseMatrices;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Constraints;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.coarse.CoarseSolver;
import org.rheoslab.multigrid.coarse.DirectSolver;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.multigrid.cycle.Smoothing;
import org.rheoslab.multigrid.cycle.VCycle;
import org.rheoslab.multigrid.galerkin.GalerkinLevel;
import org.rheoslab.multigrid.level.CoarseLevel;
import org.rheoslab.multigrid.level.Hierarchy;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.PatchMatrices;
import org.rheoslab.multigrid.smoothing.PatchRule;

/** Each part against dense algebra, and the parts joined by hand. */
class PartsTest {
    private static final Workers SERIAL = Workers.serial();

    private final RandomMatrices random = new RandomMatrices();

    @ParameterizedTest
    @CsvSource({"false, 2, 2, 1", "true, 2, 2, 2", "true, 1, 3, 3"})
    void localAndPatchMatricesAreThoseOfTheOperator(boolean constrained, int nodes, int terms, int threads) {
        try (Workers workers = Workers.start(threads)) {
            SlabLevel level = level(random.matrix(space(constrained), nodes, terms, workers), workers);
            DMatrixRMaj operator = DenseMatrices.of(level.operator());
            assertArrayEquals(operator.data, dense(level.assemble()).data, 1e-11);

            PatchMatrices patches = PatchMatrices.of(level, PatchRule.vertexStars());
            assertEquals(25, patches.count());
            for (int patch = 0; patch < patches.count(); patch++) {
                int[] entries = patches.entries(patch);
                assertTrue(Arrays.stream(entries).noneMatch(entry -> level.isFixed(entry / nodes)));
                assertArrayEquals(part(operator, entries).data, patches.matrix(patch).data, 1e-11);
            }
        }
    }

    /** The face terms here do not vanish on smooth fields, so those inside a coarse cell count. */
    @ParameterizedTest
    @CsvSource({"2, 1", "2, 3", "3, 1"})
    void aGalerkinLevelHoldsEveryFaceTerm(int dimension, int threads) {
        Mesh root = Meshes.distortedBox(dimension, dimension == 2 ? 2 : 1, 1);
        Element element = Element.discontinuousPressure(dimension, dimension == 2 ? 2 : 1);
        try (Workers workers = Workers.start(threads)) {
            SlabLevel fine = level(random.matrix(new Space(root.refine(2), element), 3, 2, workers), workers);
            for (int step = 0; step < 3; step++) {
                CoarseLevel next = step == 1
                        ? GalerkinLevel.inTime(fine, 1)
                        : GalerkinLevel.inSpace(
                                fine, new Space(fine.space().mesh().parent(), element));
                next.rebuilt();
                double[] x = random.vector(next.level());
                double[] lifted = fine.vectors().newVector();
                next.transfer().prolongAndAdd(x, lifted);
                double[] expected = new double[x.length];
                next.transfer().restrict(fine.defect(new double[lifted.length], lifted), expected);
                assertArrayEquals(expected, next.level().defect(new double[x.length], x), 1e-8);
                fine = next.level();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPatchOfEverythingIsAnExactSolve(boolean constrained) {
        SlabLevel level = level(random.matrix(space(constrained), 2, 2, SERIAL), SERIAL);
        // Backwards, twice, and with fixed and constrained unknowns: the smoother puts that right.
        int size = level.space().size();
        PatchRule all = any -> List.of(
                new int[0],
                IntStream.range(0, 2 * size).map(i -> size - 1 - i / 2).toArray());
        Smoother smoother =
                Vanka.additive().withDamping(1).withDoublePrecision().on(all).create(Level.of(level));
        smoother.rebuilt();
        double[] b = random.vector(level);
        double[] x = new double[b.length];
        smoother.smooth(b, x, true);
        assertEquals(0, freeDefect(level, b, x), 1e-10);
    }

    @Test
    void patchesThatCannotWorkAreRefused() {
        SlabLevel level = level(random.matrix(space(false), 1, 2, SERIAL), SERIAL);
        for (PatchRule rule : List.<PatchRule>of(
                any -> List.of(new int[] {level.space().size()}),
                any -> List.of(new int[] {level.space().pressureDof(3, 0)}),
                PatchRule.ofCells(space -> List.of(new int[] {16})))) {
            assertThrows(InvalidInputException.class, () -> new PatchMatrices(level, rule));
        }
    }

    /** Neither a singular second factor nor a Jordan block can be diagonalised. */
    @ParameterizedTest
    @CsvSource({"0, 0", "1, 1"})
    void twoTermsThatDoNotSplitInTimeAreSolvedTogether(double corner, double lastOfSecond) {
        Space space = space(false);
        double[][] first = {{1, corner}, {0, 1}};
        double[][] second = {{1, 0}, {0, lastOfSecond}};
        List<KroneckerTerm> terms = Stream.of(first, second)
                .map(time -> new KroneckerTerm(time, List.of(random.local(Support.cells(space), false))))
                .toList();
        SlabLevel level = level(RandomMatrices.matrix(space, terms, SERIAL), SERIAL);
        CoarseSolver solver = DirectSolver.whole(level);
        solver.rebuilt();
        double[] b = random.vector(level);
        double[] x = new double[b.length];
        solver.addCorrection(b, x);
        assertEquals(0, freeDefect(level, b, x), 1e-10);
    }

    @Test
    void aCycleJoinedByHandIsTheOneThatTheSettingsGive() {
        SlabMatrix matrix = random.matrix(space(false), 2, 2, SERIAL);
        SlabLevel fine = level(matrix, SERIAL);
        Space coarse = new Space(fine.space().mesh().parent(), fine.space().element());
        Hierarchy hierarchy = Hierarchy.of(fine).plus(GalerkinLevel.inSpace(fine, coarse));
        Smoothing steps = Smoothing.of(Vanka.additive().create(Level.of(fine)), 2, 2);
        DirectSolver direct = DirectSolver.whole(hierarchy.coarsest());
        VCycle cycle = new VCycle(hierarchy, List.of(steps, Smoothing.none()), direct);
        cycle.rebuild();
        double[] b = random.vector(fine);
        assertArrayEquals(
                apply(multigrid(matrix, MultigridSettings.defaults()).prepare(matrix.operator()), b), apply(cycle, b));
        assertEquals("""
                16 cells, Q2, DG(1), 420 unknowns: 2+2 additive Vanka on cells, damping 0.6
                4 cells, Q2, DG(1), 124 unknowns: no smoothing
                sparse LU of the whole level""", cycle.shape().toString());
        assertThrows(InvalidInputException.class, () -> new VCycle(hierarchy, List.of(steps), direct));
    }

    @Test
    void theSettingsTakeOwnLevelsAndAnOwnCoarseSolver() {
        SlabMatrix matrix = random.matrix(space(false), 1, 2, SERIAL);
        MultigridSettings settings = MultigridSettings.defaults()
                .withHierarchy(Hierarchy::of)
                .withCoarseSolver(level -> (defect, x) -> level.vectors().combine(1, x, 3, defect, x));
        double[] b = random.vector(level(matrix, SERIAL));
        assertArrayEquals(
                Arrays.stream(b).map(entry -> 3 * entry).toArray(),
                apply(multigrid(matrix, settings).prepare(matrix.operator()), b));
    }

    /** A wrapper as the first release knew them passes on no sinks. */
    @Test
    void localMatricesAreMadeOnceForAllPartsThatPassOnTheirSinks() {
        SlabMatrix stored = random.matrix(space(false), 1, 1, SERIAL);
        Counted counted = new Counted(random.local(Support.cells(stored.space()), false), new AtomicInteger());
        List<KroneckerTerm> terms = List.of(new KroneckerTerm(new double[][] {{1}}, List.of(counted)));
        SlabMatrix matrix =
                new SlabMatrix(stored.space(), stored.operator(), terms, terms, id -> false, id -> false, false);
        double[] b = random.vector(level(matrix, SERIAL));
        double[] expected =
                apply(multigrid(matrix, MultigridSettings.defaults()).prepare(matrix.operator()), b);
        int batches = BatchIndices.batchCount(16, RandomMatrices.SIMD.lanes());
        assertEquals(batches, counted.calls.getAndSet(0));

        MultigridSettings wrapped = MultigridSettings.defaults().withSmoother(level -> new Smoother() {
            private final Smoother inner = Vanka.additive().create(level);

            @Override
            public void smooth(double[] rightHandSide, double[] x, boolean xIsZero) {
                inner.smooth(rightHandSide, x, xIsZero);
            }

            @Override
            public void rebuilt() {
                inner.rebuilt();
            }
        });
        assertArrayEquals(expected, apply(multigrid(matrix, wrapped).prepare(matrix.operator()), b));
        assertEquals(2 * batches, counted.calls.get());
    }

    @Test
    void aSpaceWithConstraintsIsSolvedAndNotCoarsened() {
        SlabMatrix matrix = random.matrix(space(true), 2, 2, SERIAL);
        DMatrixRMaj preconditioned =
                multigrid(matrix, MultigridSettings.defaults()).preconditionedMatrix();
        assertTrue(MatrixFeatures_DDRM.isIdentity(preconditioned, 1e-10));
        Space coarse = new Space(matrix.space().mesh().parent(), matrix.space().element());
        assertThrows(InvalidInputException.class, () -> GalerkinLevel.inSpace(level(matrix, SERIAL), coarse));
    }

    @Test
    void aSingularCoarseMatrixKeepsItsMessage() {
        Space space = space(false);
        List<KroneckerTerm> noPressureRows =
                List.of(new KroneckerTerm(new double[][] {{1}}, List.of(random.local(Support.cells(space), true))));
        SlabMatrix matrix = RandomMatrices.matrix(space, noPressureRows, SERIAL);
        SpaceTimeMultigrid multigrid = multigrid(matrix, MultigridSettings.defaults());
        assertTrue(Double.isNaN(apply(multigrid.prepare(matrix.operator()), new double[space.size()])[0]));
        String message = multigrid.failure().orElseThrow();
        assertTrue(message.contains("direct solve") && message.contains("zero"), message);
        assertEquals(List.of(message), multigrid.takeReport().failures());
        assertThrows(ArithmeticException.class, multigrid::preconditionedMatrix);
    }

    @Test
    void theReportGivesEachCycleAndStagesThatAddUpToTheSetUp() {
        SlabMatrix matrix = random.matrix(space(false), 1, 2, SERIAL);
        Timers timers = new Timers();
        SpaceTimeMultigrid multigrid = new SpaceTimeMultigrid(
                matrix,
                MultigridSettings.defaults(),
                RandomMatrices.vectors(matrix, SERIAL),
                RandomMatrices.SIMD,
                timers);
        for (int iterations : new int[] {3, 200, 30, 4}) {
            multigrid.prepare(matrix.operator());
            multigrid.linearSolveEnded(iterations, 1e-3);
        }
        MultigridReport report = multigrid.takeReport();
        assertEquals(
                List.of(List.of(0L, 2L, 233L), List.of(1L, 1L, 4L)),
                report.cycles().stream()
                        .map(use -> List.of((long) use.rung(), (long) use.setUps(), use.iterations()))
                        .toList());
        assertEquals(
                Set.of(
                        "hierarchy",
                        "local matrices",
                        "Galerkin products",
                        "patch assembly",
                        "patch inversion",
                        "coarse assembly",
                        "coarse factorization",
                        "other"),
                report.setUpSeconds().keySet());
        assertEquals(
                timers.section("multigrid set-up").total().seconds(),
                report.setUpSeconds().values().stream().mapToDouble(s -> s).sum(),
                1e-9);
        assertEquals(MultigridReport.empty(), multigrid.takeReport());
    }

    /** With constraints, a node and a pressure of every third cell are tied to those of another cell. */
    private static Space space(boolean constrained) {
        Space space = new Space(Meshes.distortedBox(2, 2, 1).refine(), Element.discontinuousPressure(2, 2));
        Constraints.Builder ties = Constraints.builder(space);
        for (int cell = 0; constrained && cell < 16; cell += 3) {
            int other = 16 - cell - (cell == 0 ? 2 : 0);
            ties.tie(space.nodeDof(cell, 4), Map.of(space.nodeDof(other, 4), 0.75, space.nodeDof(other, 1), -0.125));
            ties.tie(space.pressureDof(cell, 1), Map.of(space.pressureDof(other, 2), 0.5));
        }
        return space.withConstraints(ties.build());
    }

    private static SpaceTimeMultigrid multigrid(SlabMatrix matrix, MultigridSettings settings) {
        return new SpaceTimeMultigrid(
                matrix, settings, RandomMatrices.vectors(matrix, SERIAL), RandomMatrices.SIMD, new Timers());
    }

    private static double freeDefect(SlabLevel level, double[] b, double[] x) {
        double[] defect = level.defect(b, x);
        return IntStream.range(0, b.length)
                .mapToDouble(i -> Math.abs(level.isFixed(i / level.timeNodes()) ? x[i] : defect[i]))
                .max()
                .orElseThrow();
    }

    private static double[] apply(LinearOperator operator, double[] x) {
        double[] y = new double[x.length];
        operator.apply(x, y);
        return y;
    }

    private static DMatrixRMaj dense(DMatrixSparseCSC sparse) {
        return DConvertMatrixStruct.convert(sparse, new DMatrixRMaj(sparse.numRows, sparse.numCols));
    }

    private static DMatrixRMaj part(DMatrixRMaj matrix, int[] entries) {
        return CommonOps_DDRM.extract(matrix, entries, entries.length, entries, entries.length, null);
    }

    private record Counted(LocalMatrices inner, AtomicInteger calls) implements LocalMatrices {
        @Override
        public Support support() {
            return inner.support();
        }

        @Override
        public boolean isPerComponent() {
            return inner.isPerComponent();
        }

        @Override
        public double[] matrices(int batch, Workspace workspace, double[] room) {
            calls.incrementAndGet();
            return inner.matrices(batch, workspace, room);
        }
    }
}
