package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.internal.SparseProjection;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/** Sums {@code P^T A P} for one time mode of a level and its {@link FirstLevelBasis}, cell by cell and face by face. */
final class FirstLevelAssembly implements MatrixSink {
    final SharedMatrix matrix;

    private final SlabLevel level;
    private final FirstLevelBasis basis;
    private final FirstLevelPattern pattern;
    private final TimeModes time;
    private final int mode;
    private final int blocks;
    private final Part[] parts;
    private double[][][][] factors = {};

    /** Collective. */
    FirstLevelAssembly(FirstLevelBasis basis, HatLevels levels, TimeModes time, int mode) {
        this.basis = basis;
        this.time = time;
        this.mode = mode;
        level = basis.level;
        blocks = time.modes().get(mode).blocks();
        pattern = new FirstLevelPattern(basis, levels);
        matrix = new SharedMatrix(
                level.vectors(),
                pattern.rows(blocks),
                HatLevels.repeated(levels.isPressure, blocks),
                blocks,
                time.modes().get(mode).parts());
        parts = new Part[level.vectors().workers().count()];
        Arrays.setAll(parts, part -> new Part(part, levels.size()));
    }

    @Override
    public KroneckerSum source() {
        return level.matrix();
    }

    @Override
    public String stage() {
        return "coarse assembly";
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        return pattern.needs(part, set, item);
    }

    @Override
    public void begin() {
        factors = time.renewed(level.matrix()).modes().get(mode).factors();
        matrix.clear();
    }

    @Override
    public void add(int part, LocalMatrix local) {
        int[] dofs = local.unknowns();
        for (int component = 0; component < local.repeats(); component++) {
            if (component == 0 || !areFixedAlike(dofs, component)) {
                parts[part].project(dofs, component, local.entries().data);
            }
            parts[part].addProjection(local.term(), component);
        }
    }

    @Override
    public void end() {
        matrix.complete();
    }

    /** Returns whether a component is fixed at the same nodes as the one before it. */
    private boolean areFixedAlike(int[] dofs, int component) {
        for (int dof : dofs) {
            if (level.isFixed(dof + component) != level.isFixed(dof + component - 1)) {
                return false;
            }
        }
        return true;
    }

    private final class Part {
        private final int part;
        private final SparseProjection projection =
                new SparseProjection(level.resources().simd());
        private final IntArrayList functions = new IntArrayList();
        private final int[] placeOfFunction;
        private final int[] entryOfColumn = new int[matrix.halo.size()];
        private double[] product = {};

        Part(int part, int size) {
            this.part = part;
            placeOfFunction = new int[size];
        }

        /** Leaves out the rows that are fixed in a component. The functions are those of the unknowns as they are given. */
        void project(int[] dofs, int shift, double[] entries) {
            functions.clear();
            for (int dof : dofs) {
                int component = basis.componentOf[dof];
                for (int at = basis.rowStart[dof - component]; at < basis.rowStart[dof - component + 1]; at++) {
                    int function = basis.columns[at] + component;
                    int place = placeOfFunction[function];
                    if (place >= functions.size() || functions.getInt(place) != function) {
                        placeOfFunction[function] = functions.size();
                        functions.add(function);
                    }
                }
            }
            projection.begin(dofs.length, functions.size());
            for (int row = 0; row < dofs.length; row++) {
                int component = basis.componentOf[dofs[row]];
                int first = dofs[row] - component;
                int end = level.isFixed(dofs[row] + shift) ? 0 : basis.rowStart[first + 1];
                for (int at = basis.rowStart[first]; at < end; at++) {
                    projection.set(row, placeOfFunction[basis.columns[at] + component], basis.weights[at]);
                }
            }
            product = projection.project(entries);
        }

        void addProjection(int term, int shift) {
            for (int i = 0; i < functions.size(); i++) {
                for (int block = 0; pattern.sums(part, functions.getInt(i)) && block < blocks; block++) {
                    int row = (functions.getInt(i) + shift) * blocks + block;
                    matrix.findEntries(matrix.halo.localOf[row], entryOfColumn);
                    for (int k = 0; k < factors.length * blocks; k++) {
                        double factor = factors[k / blocks][term][block][k % blocks];
                        if (factor != 0) {
                            addRow(i, factor, shift * blocks + k % blocks, matrix.values[k / blocks]);
                        }
                    }
                }
            }
        }

        private void addRow(int i, double factor, int columnShift, double[] values) {
            int[] columns = functions.elements();
            int[] localOf = matrix.halo.localOf;
            for (int j = 0, at = i, stride = projection.stride(); j < functions.size(); j++, at += stride) {
                values[entryOfColumn[localOf[columns[j] * blocks + columnShift]]] += factor * product[at];
            }
        }
    }
}
