package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;

/**
 * The functions of the first of the {@link HatLevels} in this process's unknowns of a level, cut off where those are fixed.
 * The components of a node share one row: component {@code c} takes the same weights of the functions {@code c} further on.
 */
final class FirstLevelBasis implements Transfer {
    final SlabLevel level;

    /** The entries of each unknown that is a pressure or a node's first. The columns are global. */
    final int[] rowStart;

    final int[] columns;
    final float[] weights;

    /** Of each unknown; 0 for a pressure. */
    final byte[] componentOf;

    /** The first level's vectors, whose entries are {@code function * timeNodes + node}. */
    final VectorSpace vectors;

    private final Halo halo;

    /** Collective. */
    FirstLevelBasis(SlabLevel level, HatFunctions hats, HatLevels levels) {
        this.level = level;
        Space space = level.space();
        Mesh mesh = space.mesh();
        double[][] nodeWeights = CornerWeights.ofNodes(space);
        double[][] pressureWeights = CornerWeights.ofPressures(space);
        rowStart = new int[space.size() + 1];
        componentOf = new byte[space.size()];
        IntArrayList allColumns = new IntArrayList();
        FloatArrayList allWeights = new FloatArrayList();
        BitSet needed = new BitSet();
        RowSum sum = new RowSum();
        space.forEachPlace((dof, cell, place) -> {
            boolean node = place < nodeWeights.length;
            int width = node ? space.element().components() : 1;
            double[] corners = node ? nodeWeights[place] : pressureWeights[place - nodeWeights.length];
            SparseMatrix atVertices = node ? levels.velocities : levels.pressures;
            int wholeCell = mesh.partition().globalCell(cell);
            for (int corner = 0; corner < corners.length; corner++) {
                sum.addRow(atVertices, hats.vertex(wholeCell, corner), corners[corner]);
            }
            for (int i = 0; i < sum.columns.size(); i++) {
                allColumns.add(sum.columns.getInt(i));
                allWeights.add((float) sum.values.getDouble(i));
                needed.set(sum.columns.getInt(i), sum.columns.getInt(i) + width);
            }
            sum.clear();
            for (int component = 0; component < width; component++) {
                componentOf[dof + component] = (byte) component;
                rowStart[dof + component + 1] = allColumns.size();
            }
        });
        columns = allColumns.toIntArray();
        weights = allWeights.toFloatArray();
        halo = new Halo(level.vectors().communicator(), levels.size(), 1, needed);
        vectors = new VectorSpace(halo.distribution, level.vectors().workers()).interleaved(level.timeNodes());
    }

    /** Returns the number of functions that this process owns. */
    int owned() {
        return halo.owned;
    }

    @Override
    public void restrict(double[] fine, double[] coarse) {
        Arrays.fill(coarse, 0);
        int nodes = level.timeNodes();
        for (int dof = 0, end = level.space().ownedSize(); dof < end; dof++) {
            for (int node = 0; node < nodes && !level.isFixed(dof); node++) {
                spread(dof, fine[dof * nodes + node], coarse, nodes, node);
            }
        }
        vectors.distribution().collectGhosts(coarse);
    }

    @Override
    public void prolongAndAdd(double[] coarse, double[] fine) {
        vectors.distribution().updateGhosts(coarse);
        int nodes = level.timeNodes();
        vectors.workers().forRanges(level.space().ownedSize(), (part, from, to) -> {
            for (int dof = from; dof < to; dof++) {
                for (int node = 0; node < nodes && !level.isFixed(dof); node++) {
                    fine[dof * nodes + node] += interpolate(dof, coarse, nodes, node);
                }
            }
        });
    }

    private void spread(int dof, double value, double[] coarse, int nodes, int node) {
        int component = componentOf[dof];
        int[] localOf = halo.localOf;
        for (int at = rowStart[dof - component], end = rowStart[dof - component + 1]; at < end; at++) {
            coarse[localOf[columns[at] + component] * nodes + node] += weights[at] * value;
        }
    }

    private double interpolate(int dof, double[] coarse, int nodes, int node) {
        int component = componentOf[dof];
        int[] localOf = halo.localOf;
        double sum = 0;
        for (int at = rowStart[dof - component], end = rowStart[dof - component + 1]; at < end; at++) {
            sum += weights[at] * coarse[localOf[columns[at] + component] * nodes + node];
        }
        return sum;
    }
}
