package org.rheoslab.multigrid.coarse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Timers;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.RandomMatrices;
import org.rheoslab.multigrid.internal.StoredOperator;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;
import org.rheoslab.multigrid.policy.MemoryBudget;

class DirectSolverTest {
    private final RandomMatrices random = new RandomMatrices();

    @ParameterizedTest
    @CsvSource({
        "2, 5, false, 1, 2, 1",
        "2, 4, false, 2, 2, 2",
        "2, 3, false, 2, 3, 3",
        "2, 7, true,  3, 2, 3",
        "2, 7, true,  2, 3, 1",
        "3, 3, true,  2, 2, 2"
    })
    void leavesADefectOrthogonalToItsBasis(
            int dimension, int cells, boolean hats, int nodes, int termCount, int threads) {
        Space space = new Space(Meshes.distortedBox(dimension, cells, 1), Element.discontinuousPressure(dimension, 2));
        try (Workers workers = Workers.start(threads)) {
            SlabLevel open = RandomMatrices.level(random.matrix(space, nodes, termCount, workers), workers);
            SlabLevel level = SlabLevel.of(
                    space, open.vectors(), open.operator(), open.matrix(), open::isFixed, true, open.resources());
            DirectSolver solver = hats ? DirectSolver.inHatFunctions(level) : DirectSolver.whole(level);
            solver.rebuilt();
            solver.rebuilt();

            CoarseBasis basis = hats ? HatSpace.of(level) : CoarseBasis.whole(level);
            double[] b = random.vector(level);
            double[] x = level.vectors().newVector();
            double[] restricted = new double[basis.size() * nodes];
            solver.addCorrection(b, x);
            Transfer.toReplicated(level, basis.prolongation()).restrict(level.defect(b, x), restricted);
            assertArrayEquals(new double[restricted.length], restricted, 1e-9);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2, false", "2, 3, true", "3, 2, false", "3, 2, true"})
    void hatsSumToOne(int dimension, int degree, boolean taylorHood) {
        Element element =
                taylorHood ? Element.taylorHood(dimension, degree) : Element.discontinuousPressure(dimension, degree);
        Space space = new Space(Meshes.distortedBox(dimension, 5, 2), element);
        double[] expected = space.constantPressure();
        space.forEachNode((dof, x) -> expected[dof + 1] = 1);
        assertArrayEquals(expected, sumOfFunctions(space, 1, dimension + 1), 1e-14);
    }

    /** The radial velocities sum to {@code x} less its interpolant, which is zero if the hats hold linear functions. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void hatsOnAnEvenGridAreThoseOfTheGridTwiceAsCoarse(int dimension) {
        Space space = new Space(Meshes.unitBox(dimension, 6), Element.discontinuousPressure(dimension, 2));
        assertEquals(Math.pow(4, dimension), new HatFunctions(space.mesh()).count());
        assertArrayEquals(new double[space.size()], sumOfFunctions(space, dimension), 1e-14);
    }

    @Test
    void radialVelocitiesDoNotSeeThePeriod() {
        Mesh mesh = Meshes.unitBox(2, 15).withPeriodic("left", "right");
        SparseMatrix functions = hats(new Space(mesh, Element.discontinuousPressure(2, 2)));
        for (int entry = 0; entry < functions.columns().length; entry++) {
            assertTrue(functions.columns()[entry] % 4 != 2 || Math.abs(functions.values()[entry]) < 2.0 / 15);
        }
    }

    /** Returns the sum over all hats of the functions at some places of their blocks. */
    private static double[] sumOfFunctions(Space space, int... places) {
        SparseMatrix functions = hats(space);
        int blockSize = space.mesh().dimension() + 2;
        double[] coefficients = new double[functions.columnCount()];
        Arrays.setAll(coefficients, i -> Arrays.binarySearch(places, i % blockSize) >= 0 ? 1 : 0);
        double[] sum = new double[space.size()];
        functions.apply(coefficients, sum);
        return sum;
    }

    private static SparseMatrix hats(Space space) {
        KroneckerSum none = new KroneckerSum(List.<double[][]>of(new double[1][1]), List.of(List.of()));
        VectorSpace vectors = VectorSpace.of(space.size());
        Resources resources = new Resources(Simd.plain(), new Timers(), MemoryBudget.ofHeap());
        LinearOperator zero = new StoredOperator(none, vectors, resources.simd());
        return HatSpace.of(SlabLevel.of(space, vectors, zero, none, dof -> false, false, resources))
                .prolongation();
    }
}
