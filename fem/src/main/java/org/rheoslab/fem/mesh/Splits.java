package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** The boxes of a {@link Forest} that are split, level by level. In this form it is changed and balanced. */
final class Splits {
    private final Topology root;
    private final int dimension;
    private final LongSet[] byLevel;

    private Splits(Topology root, int levels) {
        this.root = root;
        dimension = root.dimension;
        byLevel = new LongSet[levels];
        Arrays.setAll(byLevel, level -> new LongOpenHashSet());
    }

    /**
     * Returns the coarsest forest, balanced on a root, that has the children of the cells to refine, and all other cells
     * but the families whose cells are all to be coarsened.
     */
    static Forest adapt(Forest forest, Topology root, IntPredicate refine, IntPredicate coarsen) {
        int limit = Forest.levelLimit(root);
        Splits splits = new Splits(root, forest.depth + 1);
        for (int cell = 0; cell < forest.cellCount(); cell++) {
            int level = forest.level(cell);
            long index = forest.index(cell);
            if (refine.test(cell) && level < limit) {
                splits.byLevel[level].add(index);
            } else if (level > 0 && !coarsen.test(cell)) {
                splits.byLevel[level - 1].add(index >> root.dimension);
            } else if (level > 1) {
                splits.byLevel[level - 2].add(index >> (2 * root.dimension));
            }
        }
        splits.balance();
        return splits.toForest();
    }

    /** A box that is split needs its neighbours across faces and edges, so their parents must be split. */
    private void balance() {
        int[][] outerNodes =
                IntStream.range(0, 1 << dimension).mapToObj(this::outerNodes).toArray(int[][]::new);
        for (int level = byLevel.length - 1; level > 0; level--) {
            Refinement parents = new Refinement(root, level - 1);
            LongSet needed = byLevel[level - 1];
            byLevel[level].forEach(box -> {
                for (int node : outerNodes[(int) box & (outerNodes.length - 1)]) {
                    parents.twins(box >> dimension, node, 3).forEach(twin -> needed.add(twin.cell()));
                }
            });
        }
    }

    /** Returns the middles of the faces and edges that a child shares with its parent, in the parent's {@code 3^d} grid. */
    private int[] outerNodes(int child) {
        return IntStream.range(1, (1 << dimension) - 1)
                .map(outerAxes -> IntStream.range(0, dimension)
                        .map(axis ->
                                ((outerAxes >> axis & 1) == 0 ? 1 : 2 * (child >> axis & 1)) * TensorGrid.size(3, axis))
                        .sum())
                .toArray();
    }

    private Forest toForest() {
        double count = root.cellCount()
                + ((1 << dimension) - 1)
                        * Arrays.stream(byLevel).mapToDouble(LongSet::size).sum();
        Forest.requireCountable(root, count);
        IntArrayList levels = new IntArrayList((int) count);
        for (int cell = 0; cell < root.cellCount(); cell++) {
            addLeaves(0, cell, levels);
        }
        return Forest.of(root, levels.toIntArray());
    }

    private void addLeaves(int level, long box, IntArrayList levels) {
        if (level == byLevel.length || !byLevel[level].contains(box)) {
            levels.add(level);
            return;
        }
        for (int child = 0; child < 1 << dimension; child++) {
            addLeaves(level + 1, (box << dimension) + child, levels);
        }
    }
}
