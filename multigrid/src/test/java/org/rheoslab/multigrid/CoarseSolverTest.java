package org.rheoslab.multigrid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

class CoarseSolverTest {
    private static final Simd SIMD = Simd.plain();

    private final Random random = new Random(1);

    /** Two terms split into real and complex modes; three stay one system over all time nodes. */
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
        List<KroneckerTerm> terms = new ArrayList<>();
        for (int term = 0; term < termCount; term++) {
            double[][] time = new double[nodes][nodes];
            for (int i = 0; i < nodes * nodes; i++) {
                time[i / nodes][i % nodes] = (i / nodes == i % nodes ? 1 : 0) + (term == 0 ? i / nodes - i % nodes : 0);
            }
            terms.add(new KroneckerTerm(
                    time,
                    List.of(matrices(Support.cells(space), false), matrices(Support.interiorFaces(space), true))));
        }
        try (Workers workers = Workers.start(threads)) {
            VectorSpace vectors = new VectorSpace(space.distribution(), workers).interleaved(nodes);
            StoredOperator operator = new StoredOperator(terms, vectors, SIMD);
            operator.readTimeFactors();
            Level level = new Level(space, vectors, operator, terms, BoundaryNodes.mask(space, id -> id == 0), SIMD);
            CoarseBasis basis = hats ? HatSpace.of(level, true) : CoarseBasis.whole(level, true);
            CoarseSolver solver = new CoarseSolver(level, basis);
            MatrixSweep sweep = new MatrixSweep(terms, level.sinks, workers, SIMD.lanes());
            for (int rebuild = 0; rebuild < 2; rebuild++) {
                sweep.run();
                solver.factorize();
            }

            Transfer transfer = SpaceTransfer.toGathered(level, basis);
            double[] b = random.doubles(vectors.size(), -1, 1).toArray();
            double[] restricted = new double[solver.size()];
            double[] coarse = new double[solver.size()];
            double[] x = vectors.newVector();
            transfer.restrict(b, restricted);
            solver.apply(restricted, coarse);
            transfer.prolongAndAdd(coarse, x);
            level.defect(b, x, level.defectRoom());
            transfer.restrict(level.defectRoom(), restricted);
            assertArrayEquals(new double[solver.size()], restricted, 1e-9);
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
        VectorSpace vectors = VectorSpace.of(space.size());
        StoredOperator none = new StoredOperator(List.of(), vectors, SIMD);
        return HatSpace.of(new Level(space, vectors, none, List.of(), new boolean[space.size()], SIMD), false)
                .prolongation();
    }

    private LocalMatrices matrices(Support support, boolean perComponent) {
        StoredMatrices set = new StoredMatrices(support, perComponent, SIMD.lanes());
        int size = set.size();
        for (int item = 0; item < support.count(); item++) {
            double[] matrix = new double[size * size];
            Arrays.setAll(matrix, i -> random.nextDouble(-1, 1) + (i % (size + 1) == 0 ? size : 0));
            set.add(item, matrix);
        }
        return set;
    }
}
