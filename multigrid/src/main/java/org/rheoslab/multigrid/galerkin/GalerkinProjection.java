package org.rheoslab.multigrid.galerkin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.BatchIndices;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.internal.SparseProjection;
import org.rheoslab.multigrid.internal.StoredMatrices;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Forms {@code P^T S P} for each spatial factor, cell by cell and face by face.
 *
 * <p>A cell or boundary face goes into the matrix of its coarse cell, and an interior face into that of the coarse face
 * it is part of. A face inside a coarse cell goes into that cell's, unless it {@linkplain
 * LocalMatrices#vanishesOnSmoothFields penalises jumps}: coarse functions have none there (but for the small mismatch of
 * the two meshes at a curved wall, and in the finest cells at a wall where they are cut off). Where a coarse cell's
 * children lie on several processes, each keeps the part of its matrix that comes from its own.
 *
 * <p>With hanging nodes the matrices are those of the free unknowns, on both levels. The masters of a fine cell's nodes lie in
 * its coarse cell or are that cell's masters, so the product stays local.
 */
final class GalerkinProjection implements SetUp, MatrixSink {
    private final KroneckerSum source;
    private final SparseMatrix prolongation;
    private final double penaltyFactor;
    private final Workers workers;
    private final int lanes;
    private final boolean sameMesh;
    private final CoarseItems items;
    private final List<Map<Shape, StoredMatrices>> targets = new ArrayList<>();
    private final Support cells;
    private final Support faces;
    private final KroneckerSum coarseMatrix;
    private final Supply supply;
    private final Part[] parts;

    GalerkinProjection(SlabLevel fine, Space coarse, SparseMatrix prolongation, double penaltyFactor) {
        this.prolongation = prolongation;
        this.penaltyFactor = penaltyFactor;
        source = fine.matrix();
        workers = fine.vectors().workers();
        lanes = fine.resources().simd().lanes();
        sameMesh = coarse.mesh() == fine.space().mesh();
        items = new CoarseItems(fine.space().mesh(), coarse);
        cells = items.cells;
        faces = items.faces;
        for (int term = 0; term < source.termCount(); term++) {
            targets.add(newTargets(source.space(term)));
        }
        coarseMatrix = new KroneckerSum(
                IntStream.range(0, source.termCount()).mapToObj(source::time).toList(),
                targets.stream()
                        .map(byShape -> List.<LocalMatrices>copyOf(byShape.values()))
                        .toList());
        parts = new Part[workers.count()];
        Arrays.setAll(
                parts,
                part -> new Part(
                        coarse.size(),
                        Math.max(cells.unknowns(), faces.unknowns()),
                        fine.resources().simd()));
        supply = new Supply(fine, List.of(this));
    }

    /** Returns room for the projections of some sets, in which those of one shape are summed. */
    private Map<Shape, StoredMatrices> newTargets(List<LocalMatrices> sets) {
        Map<Shape, StoredMatrices> byShape = new LinkedHashMap<>();
        Function<Shape, StoredMatrices> zeros =
                shape -> new StoredMatrices(shape.support, shape.perComponent, shape.vanishes, lanes);
        for (LocalMatrices set : sets) {
            byShape.computeIfAbsent(shape(set, isOnFaces(set)), zeros);
            if (isOnFaces(set) && !sameMesh && !set.vanishesOnSmoothFields()) {
                byShape.computeIfAbsent(shape(set, false), zeros);
            }
        }
        return byShape;
    }

    KroneckerSum coarseMatrix() {
        return coarseMatrix;
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
    }

    @Override
    public KroneckerSum source() {
        return source;
    }

    @Override
    public String stage() {
        return "Galerkin products";
    }

    @Override
    public void beginPart(int part) {
        for (Map<Shape, StoredMatrices> byShape : targets) {
            for (StoredMatrices set : byShape.values()) {
                set.clear(workers.start(part, set.batchCount()), workers.start(part + 1, set.batchCount()));
            }
        }
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        boolean toFace = items.isOnFace(set.support(), item);
        if (isOnFaces(set) && !toFace && set.vanishesOnSmoothFields()) {
            return false;
        }
        int batch = items.of(set.support(), item) / lanes;
        int batches = BatchIndices.batchCount((toFace ? faces : cells).count(), lanes);
        return batch >= workers.start(part, batches) && batch < workers.start(part + 1, batches);
    }

    @Override
    public void add(int part, LocalMatrix matrix) {
        LocalMatrices set = matrix.set();
        boolean toFace = items.isOnFace(set.support(), matrix.item());
        StoredMatrices target =
                Objects.requireNonNull(targets.get(matrix.term()).get(shape(set, toFace)));
        double factor = target.vanishesOnSmoothFields() && penaltyFactor != 1
                ? Math.pow(penaltyFactor, sameMesh ? 1 : items.halvings(set.support(), matrix.item()))
                : 1;
        parts[part].addProjection(matrix, factor, target, items.of(set.support(), matrix.item()));
    }

    private static boolean isOnFaces(LocalMatrices set) {
        return set.support().kind() == Support.Kind.INTERIOR_FACES;
    }

    private Shape shape(LocalMatrices set, boolean onFaces) {
        return new Shape(onFaces ? faces : cells, set.isPerComponent(), onFaces && set.vanishesOnSmoothFields());
    }

    private record Shape(Support support, boolean perComponent, boolean vanishes) {}

    private final class Part {
        private final int[] localOfCoarse;
        private final int[] coarseDofs;
        private final SparseProjection projection;

        Part(int coarseSize, int mostUnknowns, Simd simd) {
            localOfCoarse = new int[coarseSize];
            coarseDofs = new int[mostUnknowns];
            projection = new SparseProjection(simd);
        }

        void addProjection(LocalMatrix matrix, double factor, StoredMatrices target, int coarseItem) {
            int coarseSize = target.size();
            target.support().dofs(coarseItem, coarseDofs);
            for (int i = 0; i < coarseSize; i++) {
                localOfCoarse[coarseDofs[i]] = i;
            }
            int[] dofs = matrix.unknowns();
            int[] start = prolongation.rowStart();
            int[] columns = prolongation.columns();
            double[] values = prolongation.values();
            projection.begin(dofs.length, coarseSize);
            for (int i = 0; i < dofs.length; i++) {
                for (int at = start[dofs[i]]; at < start[dofs[i] + 1]; at++) {
                    projection.set(i, localOfCoarse[columns[at]], values[at]);
                }
            }
            double[] product = projection.project(matrix.entries().data);
            target.add(coarseItem, factor, product, 1, projection.stride());
        }
    }
}
