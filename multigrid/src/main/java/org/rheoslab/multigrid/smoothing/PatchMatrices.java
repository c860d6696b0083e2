package org.rheoslab.multigrid.smoothing;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * The matrices {@code R_K A R_K^T} of a level's patches, for EJML. Each is complete, wherever the mesh is cut among
 * processes. A smoother that uses them passes on {@link #sinks} and {@link #rebuilt}, or only the latter.
 */
public final class PatchMatrices implements SetUp {
    private final SlabLevel level;
    private final Patches patches;
    private final int[] unknownsPerRow;
    private final Supply supply;
    private final DMatrixRMaj[] matrices;

    /** Plans the matrices, which are zero until they are {@link #rebuilt}. Collective. */
    public PatchMatrices(SlabLevel level, PatchRule rule) {
        this.level = level;
        patches = Patches.of(level, rule);
        unknownsPerRow = BatchSums.unknownsPerRow(level);
        matrices = new DMatrixRMaj[patches.count()];
        int nodes = level.timeNodes();
        Arrays.setAll(matrices, patch -> new DMatrixRMaj(patches.size(patch) * nodes, patches.size(patch) * nodes));
        supply = CutMatrices.supply(
                level, patches, List.of(PatchAssembly.inBatches(level, patches, 1, true, this::take)));
    }

    /** Returns the matrices for the level as it is now. Collective. */
    public static PatchMatrices of(SlabLevel level, PatchRule rule) {
        PatchMatrices matrices = new PatchMatrices(level, rule);
        matrices.rebuilt();
        return matrices;
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
    }

    /** Returns the number of this process's patches. */
    public int count() {
        return patches.count();
    }

    /** Returns the entry of the level's vectors that each row and column of a patch stands for. */
    public int[] entries(int patch) {
        int nodes = level.timeNodes();
        int[] entries = new int[patches.size(patch) * nodes];
        Arrays.setAll(entries, i -> patches.dof(patch, i / nodes) * nodes + i % nodes);
        return entries;
    }

    /** Returns a patch's matrix, which the next rebuild overwrites. */
    public DMatrixRMaj matrix(int patch) {
        return matrices[patch];
    }

    /** Returns the number of patches, on all processes, that hold an entry of the level's vectors. */
    public int multiplicity(int entry) {
        return patches.multiplicity(entry / level.timeNodes());
    }

    @Override
    public String toString() {
        return "PatchMatrices[count=" + count() + "]";
    }

    private void take(int part, int patch, double[][][] sums) {
        DMatrixRMaj matrix = matrices[patch];
        int nodes = level.timeNodes();
        matrix.zero();
        for (int term = 0; term < unknownsPerRow.length; term++) {
            double[][] time = level.matrix().time(term);
            int width = unknownsPerRow[term];
            int size = patches.size(patch) / width;
            for (int row = 0; row < size * width * nodes; row++) {
                int unknown = row / nodes;
                for (int j = 0; j < size * nodes; j++) {
                    double spatial = sums[0][term][unknown / width * size + j / nodes];
                    int column = (j / nodes * width + unknown % width) * nodes + j % nodes;
                    matrix.add(row, column, time[row % nodes][j % nodes] * spatial);
                }
            }
        }
    }
}
