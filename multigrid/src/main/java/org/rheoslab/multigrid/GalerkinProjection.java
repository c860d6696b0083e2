package org.rheoslab.multigrid;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;

/**
 * Forms {@code P^T S P} for each spatial factor, cell by cell and face by face.
 *
 * <p>A cell or boundary face goes into the matrix of its coarse cell, and an interior face into that of the coarse face
 * it is part of. Faces inside a coarse cell are left out: they penalise jumps, and coarse functions have none there
 * (but for the small mismatch of the two meshes at a curved wall, and in the finest cells at a
 * wall where they are cut off). Where a coarse cell's children lie on several
 * processes, each keeps the part of its matrix that comes from its own.
 */
final class GalerkinProjection implements MatrixSink {
    private final SparseMatrix prolongation;
    private final Workers workers;
    private final int lanes;
    private final Mesh fineMesh;
    private final boolean sameMesh;
    private final int facesPerCell;
    private final int[] coarseFaceItem;
    private final Map<LocalMatrices, StoredMatrices> targets = new HashMap<>();
    private final List<StoredMatrices> stored = new ArrayList<>();
    private final List<KroneckerTerm> coarseTerms = new ArrayList<>();
    private final Part[] parts;

    GalerkinProjection(
            List<KroneckerTerm> fineTerms,
            Space fine,
            Space coarse,
            SparseMatrix prolongation,
            Workers workers,
            int lanes) {
        this.prolongation = prolongation;
        this.workers = workers;
        this.lanes = lanes;
        Mesh mesh = coarse.mesh();
        fineMesh = fine.mesh();
        sameMesh = mesh == fineMesh;
        facesPerCell = 2 * mesh.dimension();
        Support cells = Support.cells(coarse);
        Support faces = Support.interiorFaces(coarse);
        coarseFaceItem = new int[mesh.cellCount() * facesPerCell];
        for (int item = 0; item < faces.count(); item++) {
            int cell = faces.cell(item);
            int face = faces.face(item);
            coarseFaceItem[cell * facesPerCell + face] = item;
            coarseFaceItem[mesh.neighbor(cell, face) * facesPerCell + mesh.neighborFace(cell, face)] = item;
        }
        for (KroneckerTerm term : fineTerms) {
            Map<Shape, StoredMatrices> byShape = new LinkedHashMap<>();
            for (LocalMatrices set : term.space()) {
                Shape shape = new Shape(isOnFaces(set) ? faces : cells, set.isPerComponent());
                targets.put(
                        set, byShape.computeIfAbsent(shape, s -> new StoredMatrices(s.support, s.perComponent, lanes)));
            }
            stored.addAll(byShape.values());
            coarseTerms.add(new KroneckerTerm(term.time(), List.copyOf(byShape.values())));
        }
        int largest = stored.stream().mapToInt(StoredMatrices::size).max().orElse(0);
        parts = new Part[workers.count()];
        Arrays.setAll(parts, part -> new Part(coarse.size(), Math.max(cells.unknowns(), faces.unknowns()), largest));
    }

    List<KroneckerTerm> coarseTerms() {
        return coarseTerms;
    }

    @Override
    public void begin(int part) {
        for (StoredMatrices set : stored) {
            set.clear(workers.start(part, set.batchCount()), workers.start(part + 1, set.batchCount()));
        }
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        int coarseItem = coarseItem(set, item);
        int batches = targetOf(set).batchCount();
        return coarseItem >= workers.start(part, batches) * lanes
                && coarseItem < workers.start(part + 1, batches) * lanes;
    }

    @Override
    public void add(int part, int term, LocalMatrices set, int item, int[] dofs, double[] matrix) {
        StoredMatrices target = targetOf(set);
        int coarseItem = coarseItem(set, item);
        Part scratch = parts[part];
        scratch.findLocalProlongation(dofs, set.size(), target, coarseItem);
        target.add(coarseItem, scratch.project(matrix, set.size(), target.size()));
    }

    private StoredMatrices targetOf(LocalMatrices set) {
        return Objects.requireNonNull(targets.get(set));
    }

    private static boolean isOnFaces(LocalMatrices set) {
        return set.support().kind() == Support.Kind.INTERIOR_FACES;
    }

    /** Returns the coarse item that a fine one goes into, or -1. */
    private int coarseItem(LocalMatrices set, int item) {
        int cell = set.support().cell(item);
        int parent = sameMesh ? cell : fineMesh.parentCell(cell);
        if (!isOnFaces(set)) {
            return parent;
        }
        int face = set.support().face(item);
        boolean onParentsFace = sameMesh || (fineMesh.childIndex(cell) >> (face / 2) & 1) == face % 2;
        return onParentsFace ? coarseFaceItem[parent * facesPerCell + face] : -1;
    }

    private record Shape(Support support, boolean perComponent) {}

    private final class Part {
        private final int[] localOfCoarse;
        private final int[] coarseDofs;
        private final IntArrayList fineRows = new IntArrayList();
        private final IntArrayList coarseColumns = new IntArrayList();
        private final DoubleArrayList weights = new DoubleArrayList();
        private final double[] result;
        private double[] half = {};

        Part(int coarseSize, int mostUnknowns, int largest) {
            localOfCoarse = new int[coarseSize];
            coarseDofs = new int[mostUnknowns];
            result = new double[largest * largest];
        }

        void findLocalProlongation(int[] dofs, int size, StoredMatrices target, int coarseItem) {
            target.support().dofs(coarseItem, coarseDofs);
            for (int i = 0; i < target.size(); i++) {
                localOfCoarse[coarseDofs[i]] = i;
            }
            fineRows.clear();
            coarseColumns.clear();
            weights.clear();
            for (int i = 0; i < size; i++) {
                for (int at = prolongation.rowStart()[dofs[i]];
                        at < prolongation.rowStart()[dofs[i] + 1];
                        at++) {
                    fineRows.add(i);
                    coarseColumns.add(localOfCoarse[prolongation.columns()[at]]);
                    weights.add(prolongation.values()[at]);
                }
            }
        }

        double[] project(double[] matrix, int fineSize, int coarseSize) {
            if (half.length < fineSize * coarseSize) {
                half = new double[fineSize * coarseSize];
            }
            Arrays.fill(half, 0, fineSize * coarseSize, 0);
            Arrays.fill(result, 0, coarseSize * coarseSize, 0);
            int[] rows = fineRows.elements();
            int[] columns = coarseColumns.elements();
            double[] values = weights.elements();
            for (int e = 0; e < weights.size(); e++) {
                addScaled(values[e], matrix, rows[e] * fineSize, half, columns[e] * fineSize, 1, 1, fineSize);
            }
            for (int e = 0; e < weights.size(); e++) {
                addScaled(values[e], half, rows[e], result, columns[e], fineSize, coarseSize, coarseSize);
            }
            return result;
        }
    }

    private static void addScaled(
            double factor, double[] x, int xAt, double[] y, int yAt, int xStride, int yStride, int count) {
        for (int i = 0; i < count; i++) {
            y[yAt + i * yStride] += factor * x[xAt + i * xStride];
        }
    }
}
