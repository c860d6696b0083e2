package org.rheoslab.fem.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.fem.mesh.ForestTest.refinedAtRandom;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Restriction;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Overlap;

/** Spaces and integrals on locally refined meshes. */
class HangingNodesTest {
    private static final Field.OfScalar U = Field.scalar("u");
    private static final Term JUMPS =
            Term.onInteriorFaces(q -> q.testNormalDerivativeJump(U, q.normalDerivativeJump(U)));

    @ParameterizedTest
    @CsvSource({"2, 2, false", "2, 5, false", "2, 3, true", "3, 2, false", "3, 3, false", "3, 2, true"})
    void functionsAndCurvedCellsAreContinuous(int d, int degree, boolean periodic) {
        Mesh root = periodic ? Meshes.unitBox(d, 1).withPeriodic("left", "right") : Meshes.distortedBox(d, 2, degree);
        Mesh bent = root.mapped((x, out) -> out[1] += 0.02 * Math.sin(2 * Math.PI * x[0] + 3 * x[1] + x[d - 1]));
        Mesh mesh = refinedAtRandom(bent, 3, d);
        Space space = new Space(mesh, Element.taylorHood(d, degree));
        double[] x = randomFunction(space);
        PointEvaluator fine = new PointEvaluator(space);
        PointEvaluator coarse = new PointEvaluator(space);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 2 * d; face++) {
                int[] across = mesh.neighbors(cell, face);
                for (int i = 0; i < across.length; i++) {
                    if (mesh.level(across[i]) < mesh.level(cell)) {
                        continue;
                    }
                    double[] onFine = {0.3, 0.8};
                    double[] onCoarse =
                            across.length == 1 ? onFine : new double[] {(0.3 + i % 2) / 2, (0.8 + (i >> 1)) / 2};
                    fine.reinit(across[i], onFace(mesh.neighborAlignedNodes(cell, face, 2), d, onFine));
                    coarse.reinit(cell, onFace(mesh.faceAlignedNodes(cell, face, 2), d, onCoarse));
                    assertSameValues(coarse, x, fine, x);
                    for (int axis = 0; axis < d; axis++) {
                        assertEquals(0, Math.IEEEremainder(fine.position()[axis] - coarse.position()[axis], 1), 1e-14);
                    }
                }
            }
        }
    }

    @Test
    void countsTheUnknownsThatDoNotHang() {
        Mesh square = Meshes.unitBox(2, 2).refineCells(cell -> cell == 0);
        assertEquals(25 + 4 * 4 - 2 * 2, new Space(square, Element.scalar(2)).freeUnknowns());
        // Two cells that share only an edge stay joined when those beside them are split.
        Mesh cube = LocalRefinement.of(Meshes.unitBox(3, 2))
                .where(x -> (x[0] - 0.5) * (x[1] - 0.5) < 0, 1)
                .build();
        assertEquals(27 + 2 * (2 * 2 * 5 - 3), new Space(cube, Element.scalar(1)).freeUnknowns());
    }

    @ParameterizedTest
    @CsvSource({"2, 3, 2, CONTINUOUS", "2, 2, 2, DISCONTINUOUS", "3, 2, 2, CONTINUOUS", "3, 3, 2, DISCONTINUOUS"})
    void prolongationKeepsAFunctionOverSeveralLevels(int d, int degree, int coarseDegree, Element.Pressure pressure) {
        Mesh coarseMesh = refinedAtRandom(Meshes.distortedBox(d, 2, 5), 1, 1);
        Mesh mesh = refinedAtRandom(coarseMesh, 2, 2);
        Space coarse = new Space(coarseMesh, new Element(d, coarseDegree, pressure));
        Space fine = new Space(mesh, new Element(d, degree, pressure));
        double[] x = randomFunction(coarse);
        double[] y = new double[fine.size()];
        fine.prolongationFrom(coarse).apply(x, y);
        PointEvaluator onFine = new PointEvaluator(fine);
        PointEvaluator onCoarse = new PointEvaluator(coarse);
        double[] ref = Arrays.copyOf(new double[] {0.1, 0.6, 0.8}, d);
        double[] inCoarse = new double[d];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Overlap overlap = mesh.overlaps(cell, coarseMesh).get(0);
            overlap.inOther(ref, inCoarse);
            onFine.reinit(cell, ref);
            onCoarse.reinit(overlap.otherCell(), inCoarse);
            assertSameValues(onCoarse, x, onFine, y);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 3", "3, 2"})
    void jumpsVanishOnPolynomialsAndAgreeWithTheirMatrices(int d, int degree) {
        Space space = new Space(refinedAtRandom(Meshes.distortedBox(d, 2, 7), 2, 3), Element.scalar(degree));
        WeakForm form = WeakForm.steady(space, JUMPS);
        double[] r = new double[space.size()];
        form.residual(space.interpolate((x, u) -> u[0] = Math.pow(1 + x[0] - 2 * x[1] + 0.3 * x[d - 1], degree)), r);
        assertArrayEquals(new double[r.length], r, 1e-10);

        double[] x = new Random(1).doubles(r.length).toArray();
        double[] assembled = new double[r.length];
        LocalMatrices faces =
                form.linearizeAt(x).spatialMatrices(new double[] {1}).get(0);
        faces.forEach(Simd.best(), (matrix, item) -> {
            Restriction restriction = faces.restriction(item);
            DMatrixRMaj condensed = restriction.condense(matrix);
            int[] dofs = restriction.unknowns();
            assertTrue(dofs.length <= faces.size());
            for (int i = 0; i < dofs.length * dofs.length; i++) {
                assembled[dofs[i / dofs.length]] += condensed.data[i] * x[dofs[i % dofs.length]];
            }
        });
        form.jacobian().apply(x, r);
        assertArrayEquals(assembled, r, 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"2, left", "2, right", "3, left", "3, right"})
    void aKinkOnFacesBetweenTwoLevelsHasItsJump(int d, String refined) {
        Mesh mesh = LocalRefinement.of(Meshes.unitBox(d, 2))
                .atBoundary(refined, 1)
                .build()
                .withPeriodic("left", "right");
        Space space = new Space(mesh, Element.scalar(2));
        assertEquals(d == 2 ? 19 : 100, Support.interiorFaces(space).count());
        double[] x = space.interpolate((point, u) -> u[0] = Math.abs(point[0] - 0.5) * point[1]);
        double[] r = new double[x.length];
        WeakForm.steady(space, JUMPS).residual(x, r);
        // The slope jumps by 2 y in the middle, and again where the sides are joined.
        assertEquals(
                2 * 4.0 / 3,
                IntStream.range(0, x.length).mapToDouble(i -> x[i] * r[i]).sum(),
                1e-12);
    }

    private static double[] randomFunction(Space space) {
        double[] x = new Random(1).doubles(space.size()).toArray();
        space.distribute(x);
        return x;
    }

    private static void assertSameValues(PointEvaluator a, double[] x, PointEvaluator b, double[] y) {
        double[][] values = new double[2][a.space().element().components()];
        a.values(x, values[0]);
        b.values(y, values[1]);
        assertArrayEquals(values[0], values[1], 1e-12);
        assertEquals(a.pressure(x), b.pressure(y), 1e-12);
    }

    /** Returns the reference coordinates of a point of a face, given the cell's corners as seen from it. */
    private static double[] onFace(int[] corners, int d, double[] along) {
        double[] ref = new double[d];
        for (int axis = 0; axis < d; axis++) {
            int origin = corners[0] >> axis & 1;
            ref[axis] = origin;
            for (int t = 0; t < d - 1; t++) {
                ref[axis] += along[t] * ((corners[2 << t] >> axis & 1) - origin);
            }
        }
        return ref;
    }
}
