package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.discrete.Samples.EXACT;
import static org.rheoslab.flow.discrete.Samples.NITSCHE;
import static org.rheoslab.flow.discrete.Samples.mesh;
import static org.rheoslab.flow.discrete.Samples.mismatch;
import static org.rheoslab.flow.discrete.Samples.open;
import static org.rheoslab.flow.discrete.Samples.random;
import static org.rheoslab.flow.discrete.Samples.step;
import static org.rheoslab.flow.discrete.Samples.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.discrete.Discretization.Dirichlet;
import org.rheoslab.flow.discrete.Discretization.Pressure;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.Coarsening;
import org.rheoslab.multigrid.Level;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.Vanka;
import org.rheoslab.timedg.RadauBasis;

/** The multigrid module on the operators that it is made for. */
@Tag("validation")
class MultigridTest {
    private static final SolverSettings LAGGED = EXACT.withLaggedWeights(true);
    private static final MultigridSettings DEEP = MultigridSettings.defaults().withCoarsestUnknowns(0);

    private final List<Level> levels = new ArrayList<>();
    private final List<Smoother> smoothers = new ArrayList<>();

    static Stream<Arguments> hierarchies() {
        MultigridSettings whole = DEEP.withTruncationAtWalls(false);
        Mesh plane = mesh(2, 3).refine(2);
        return Stream.of(
                Arguments.of(plane, NITSCHE, whole),
                // A truncated function has jumps inside a coarse cell, which the projection leaves out.
                Arguments.of(plane, NITSCHE.withCip(0), DEEP),
                Arguments.of(
                        plane,
                        NITSCHE.withDirichlet(Dirichlet.STRONG)
                                .withPressure(Pressure.TAYLOR_HOOD)
                                .withCip(0),
                        whole),
                Arguments.of(mesh(3, 1).refine(2), NITSCHE, whole),
                Arguments.of(
                        mesh(2, 2).refine(),
                        NITSCHE.withSpaceDegree(4).withTimeDegree(3),
                        whole.withCoarsening(Coarsening.TIME_DEGREE, Coarsening.SPACE_DEGREE, Coarsening.MESH)));
    }

    @ParameterizedTest
    @MethodSource("hierarchies")
    void eachCoarseOperatorIsTheProjectionOfTheFinerOne(Mesh mesh, Discretization choices, MultigridSettings cycle) {
        FlowSystem system = system(open(mesh), choices, LAGGED);
        prepare(system, cycle.withSurrogate(Surrogate.NONE));
        boolean[] walls = BoundaryNodes.mask(system.space(), system.slabMatrix().givenBoundaries());
        assertTrue(levels.size() >= 2);
        for (int i = 1; i < levels.size(); i++) {
            Level fine = levels.get(i - 1);
            Level coarse = levels.get(i);
            boolean truncated = i == 1 && cycle.truncatesAtWalls();
            SparseMatrix prolongation = prolongation(fine, coarse, dof -> truncated ? walls[dof] : fine.isFixed(dof));
            double[] x = random(coarse.vectors().size(), i);
            double[] lifted = fine.vectors().newVector();
            prolongation.apply(x, lifted);
            double[] expected = new double[x.length];
            prolongation.transpose().apply(Dense.apply(fine.operator(), lifted), expected);
            assertEquals(0, mismatch(expected, Dense.apply(coarse.operator(), x)), 1e-11, "level " + i);
        }
    }

    @ParameterizedTest
    @CsvSource({"NONE, 1", "ALL_LEVELS, 0", "ALL_LEVELS, 1", "ALL_LEVELS, 2", "ALL_LEVELS, 3"})
    void oneSmoothingStepIsTheWeightedSumOfPatchSolves(Surrogate surrogate, int timeDegree) {
        FlowSystem system = system(open(mesh(2, 3).refine()), NITSCHE.withTimeDegree(timeDegree), LAGGED);
        prepare(system, DEEP.withSurrogate(surrogate).withSmoother(Vanka.additive()));
        RealMatrix matrix = Dense.of(
                surrogate == Surrogate.NONE
                        ? system.slabMatrix().exactTerms()
                        : system.slabMatrix().frozenTerms(),
                system.space());
        double[] b = random(system.vectors().size(), 4);
        double[] sum = new double[b.length];
        int[] holders = new int[b.length];
        Support cells = Support.cells(system.space());
        int[] dofs = new int[cells.unknowns()];
        for (int cell = 0; cell < cells.count(); cell++) {
            cells.dofs(cell, dofs);
            int[] entries = Dense.entries(dofs, timeDegree + 1);
            double[] solution = new LUDecomposition(matrix.getSubMatrix(entries, entries), 0)
                    .getSolver()
                    .solve(new ArrayRealVector(
                            Arrays.stream(entries).mapToDouble(i -> b[i]).toArray()))
                    .toArray();
            for (int i = 0; i < entries.length; i++) {
                sum[entries[i]] += solution[i];
                holders[entries[i]]++;
            }
        }
        Arrays.setAll(sum, i -> 0.6 * sum[i] / holders[i]);
        double[] x = new double[b.length];
        smoothers.get(0).smooth(b, x, true);
        assertEquals(0, mismatch(sum, x), 1e-5);
    }

    @Test
    void theCycleIsTheSameOnPlainKernelsAndOnThreeThreads() {
        FlowProblem flow = open(mesh(2, 3).refine(2));
        FlowSystem serial = system(flow, NITSCHE, EXACT);
        double[] b = random(serial.vectors().size(), 4);
        double[] expected = Dense.apply(prepare(serial, DEEP), b);
        FlowSystem plain = system(flow, NITSCHE, EXACT.withSimd(Simd.plain()));
        assertEquals(0, mismatch(expected, Dense.apply(prepare(plain, DEEP), b)), 1e-5);
        try (Workers workers = Workers.start(3)) {
            FlowSystem threaded = FlowSystem.unsteady(flow, NITSCHE, EXACT, workers, new Timers());
            assertEquals(0, mismatch(expected, Dense.apply(prepare(threaded, DEEP), b)), 1e-5);
        }
    }

    private LinearOperator prepare(FlowSystem system, MultigridSettings cycle) {
        LinearOperator jacobian =
                step(system).linearizeAt(random(system.vectors().size(), 2));
        Smoother.Factory watched = level -> {
            levels.add(level);
            smoothers.add(cycle.smoother().create(level));
            return smoothers.get(smoothers.size() - 1);
        };
        return multigrid(system, cycle.withSmoother(watched)).prepare(jacobian);
    }

    private static SpaceTimeMultigrid multigrid(FlowSystem system, MultigridSettings cycle) {
        return new SpaceTimeMultigrid(
                system.slabMatrix(), cycle, system.vectors(), system.settings().simd(), new Timers());
    }

    /** Returns {@code P_x (x) P_t} without some rows. */
    private static SparseMatrix prolongation(Level fine, Level coarse, IntPredicate cutOff) {
        boolean sameSpace = fine.space().size() == coarse.space().size();
        SparseMatrix space = sameSpace ? null : fine.space().prolongationFrom(coarse.space());
        double[][] time = new RadauBasis(fine.timeNodes() - 1).prolongationFrom(new RadauBasis(coarse.timeNodes() - 1));
        SparseMatrix.Builder product = new SparseMatrix.Builder(coarse.vectors().size());
        for (int row = 0; row < fine.vectors().size(); row++) {
            int dof = row / fine.timeNodes();
            for (int at = sameSpace ? 0 : space.rowStart()[dof];
                    at < (sameSpace ? 1 : space.rowStart()[dof + 1]);
                    at++) {
                int column = sameSpace ? dof : space.columns()[at];
                for (int node = 0; node < coarse.timeNodes() && !cutOff.test(dof); node++) {
                    product.add(
                            column * coarse.timeNodes() + node,
                            (sameSpace ? 1 : space.values()[at]) * time[row % fine.timeNodes()][node]);
                }
            }
            product.endRow();
        }
        return product.build();
    }
}
