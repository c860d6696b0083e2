package org.rheoslab.fem.matrixfree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Constraints;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

/** The first half of a refined mesh is tied to its parent's functions, with the weights that hanging nodes have. */
class ConstraintsTest {
    @ParameterizedTest
    @CsvSource({"2, 3, 1, 1, true", "2, 3, 2, 3, false", "3, 1, 1, 2, false"})
    void loopsAndLocalMatricesGiveTheCondensedMatrix(
            int dimension, int cells, int timeNodes, int threads, boolean vectorized) {
        Simd simd = vectorized ? Simd.best() : Simd.plain();
        Mesh parent = Meshes.distortedBox(dimension, cells, 3);
        Element element = Element.taylorHood(dimension, 2);
        Space free = new Space(parent.refine(), element);
        Space tied = free.withConstraints(hangingNodes(free, new Space(parent, element)));
        int n = free.size();
        DMatrixRMaj c = new DMatrixRMaj(n, n);
        for (int dof = 0; dof < n; dof++) {
            int[] masters = tied.constraints().masters(dof);
            for (int j = 0; j < masters.length; j++) {
                c.set(dof, masters[j], tied.constraints().weights(dof)[j]);
            }
        }
        assertTrue(Arrays.stream(c.data).anyMatch(weight -> Math.abs(weight + 0.125) < 1e-14));
        DMatrixRMaj a = assemble(forms(free, timeNodes, simd), simd, timeNodes);
        DMatrixRMaj expected = CommonOps_DDRM.multTransA(c, CommonOps_DDRM.mult(a, c, null), null);

        List<Form> forms = forms(tied, timeNodes, simd);
        assertArrayEquals(expected.data, assemble(forms, simd, timeNodes).data, 1e-11);

        double[] x = new Random(1).doubles(n * (long) timeNodes).toArray();
        DMatrixRMaj columns = new DMatrixRMaj(n, timeNodes, true, x);
        IntStream.range(0, x.length)
                .filter(i -> tied.constraints().isConstrained(i / timeNodes))
                .forEach(i -> x[i] = Double.NaN);
        double[] y = new double[x.length];
        try (Workers workers = Workers.start(threads)) {
            new BatchLoop(new VectorSpace(tied.distribution(), workers).interleaved(timeNodes)).set(forms, x, y);
        }
        assertArrayEquals(CommonOps_DDRM.mult(expected, columns, null).data, y, 1e-11);

        tied.constraints().distribute(x, timeNodes);
        assertArrayEquals(CommonOps_DDRM.mult(c, columns, null).data, x, 1e-14);
    }

    @Test
    void anItemWithoutConstraintsKeepsItsMatrix() {
        DMatrixRMaj local = new DMatrixRMaj(9, 9);
        Support cells = Support.cells(new Space(Meshes.unitBox(2, 1), Element.scalar(2)));
        assertSame(local, cells.restriction(0).condense(local));
    }

    @Test
    void refusesConditionsThatItCannotHold() {
        Space space = new Space(Meshes.unitBox(2, 1), Element.taylorHood(2, 2));
        int pressure = space.pressureDof(0, 0);
        Constraints foreign = Constraints.builder(new Space(space.mesh(), space.element()))
                .tie(0, Map.of())
                .build();
        List<Runnable> mistakes = List.of(
                () -> Constraints.builder(space).tie(1, Map.of(2, 1.0)),
                () -> Constraints.builder(space).tie(0, Map.of(pressure, 1.0)),
                () -> Constraints.builder(space).tie(0, Map.of(space.size(), 1.0)),
                () -> Constraints.builder(space).tie(0, Map.of(2, Double.NaN)),
                () -> Constraints.builder(space).tie(0, Map.of()).tie(0, Map.of()),
                () -> Constraints.builder(space)
                        .tie(0, Map.of(2, 1.0))
                        .tie(2, Map.of(4, 1.0))
                        .build(),
                () -> space.withConstraints(foreign));
        mistakes.forEach(mistake -> assertThrows(InvalidInputException.class, mistake::run));
    }

    private static Constraints hangingNodes(Space fine, Space coarse) {
        SparseMatrix p = fine.prolongationFrom(coarse);
        int[] start = p.rowStart();
        int[] fineOfCoarse = new int[coarse.size()];
        IntStream.range(0, fine.size())
                .filter(dof -> start[dof + 1] - start[dof] == 1)
                .forEach(dof -> fineOfCoarse[p.columns()[start[dof]]] = dof);
        Constraints.Builder builder = Constraints.builder(fine);
        fine.forEachPlace((dof, cell, place) -> {
            if (2 * cell < fine.mesh().cellCount() && start[dof + 1] - start[dof] > 1) {
                Map<Integer, Double> weights = new HashMap<>();
                for (int at = start[dof]; at < start[dof + 1]; at++) {
                    weights.put(fineOfCoarse[p.columns()[at]], p.values()[at]);
                }
                builder.tie(dof, weights);
            }
        });
        return builder.build();
    }

    /** An unsymmetric form in the cells that couples all fields, and a penalty on the interior faces. */
    private static List<Form> forms(Space space, int timeNodes, Simd simd) {
        Region cells = new Region(Support.cells(space), timeNodes, simd);
        Region faces = new Region(Support.interiorFaces(space), timeNodes, simd);
        PointKernel inCells = cells.compile(
                "Cells",
                0,
                0,
                point -> point.submit(
                        point.constant(1),
                        Tensors.scale(
                                point.pressure(), Tensors.vector(point.value().length, c -> point.constant(c + 1))),
                        point.gradient(),
                        point.gradient()[0][1].plus(point.pressure())));
        PointKernel onFaces = faces.compile(
                "Faces", 0, 0, point -> point.submitJump(point.faceSizeSquared(), point.normalDerivativeJump()));
        return List.of(
                new Form(inCells, new double[0], PointData.of(cells, 0), PointData.of(cells, 0)),
                new Form(onFaces, new double[0], PointData.of(faces, 0), PointData.of(faces, 0)));
    }

    private static DMatrixRMaj assemble(List<Form> forms, Simd simd, int timeNodes) {
        Space space = forms.get(0).kernel().region().support().space();
        DMatrixRMaj sum = new DMatrixRMaj(space.size(), space.size());
        double[] firstNode = new double[timeNodes];
        firstNode[0] = 1;
        for (Form form : forms) {
            LocalMatrices set = form.localMatrices(firstNode, form.equals(forms.get(1)));
            set.forEach(simd, (local, item) -> {
                int[] dofs = set.restriction(item).unknowns();
                double[] entries = set.restriction(item).condense(local).data;
                for (int c = 0; c < (set.isPerComponent() ? space.element().components() : 1); c++) {
                    for (int i = 0; i < entries.length; i++) {
                        sum.add(dofs[i / dofs.length] + c, dofs[i % dofs.length] + c, entries[i]);
                    }
                }
            });
        }
        return sum;
    }
}
