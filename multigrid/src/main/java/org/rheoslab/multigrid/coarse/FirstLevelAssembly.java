package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.internal.DenseProjection;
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
        for (int first = 0, end; first < local.repeats(); first = end) {
            end = first + 1;
            while (end < local.repeats() && areFixedAlike(local.unknowns(), end)) {
                end++;
            }
            parts[part].project(local, first);
            parts[part].addProjection(local.term(), first, end);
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
        private final DenseProjection projection =
                new DenseProjection(level.resources().simd());
        private final int[] placeOfSite;
        private final int[] entryOfColumn = new int[matrix.halo.size()];

        // The sites of the item at hand; where each begins in its product, and last the end; and where in a site's
        // rows.
        private final IntArrayList sites = new IntArrayList();
        private final IntArrayList starts = new IntArrayList();
        private int[] offsets = {};
        private double[] product = {};

        Part(int part, int size) {
            this.part = part;
            placeOfSite = new int[size];
        }

        /** Leaves out the rows that are fixed in a component. */
        void project(LocalMatrix local, int shift) {
            int[] dofs = local.unknowns();
            findSites(dofs, local.set().isPerComponent());
            int functions = starts.getInt(sites.size());
            int[] firstFunctions = starts.elements();
            projection.begin(dofs.length, functions);
            for (int row = 0; row < dofs.length; row++) {
                int component = basis.componentOf[dofs[row]];
                int first = dofs[row] - component;
                int end = level.isFixed(dofs[row] + shift) ? 0 : basis.rowStart[first + 1];
                for (int at = basis.rowStart[first]; at < end; at++) {
                    projection.set(row, firstFunctions[placeOfSite[basis.columns[at]]] + component, basis.weights[at]);
                }
            }
            product = projection.project(local.entries().data, functions);
        }

        private void findSites(int[] dofs, boolean perComponent) {
            sites.clear();
            starts.clear();
            starts.add(0);
            for (int dof : dofs) {
                for (int at = basis.rowStart[dof], end = basis.rowStart[dof + 1]; at < end; at++) {
                    int site = basis.columns[at];
                    int place = placeOfSite[site];
                    if (place >= sites.size() || sites.elements()[place] != site) {
                        placeOfSite[site] = sites.size();
                        starts.add(starts.getInt(sites.size()) + (perComponent ? 1 : pattern.width(site)));
                        sites.add(site);
                    }
                }
            }
            offsets = IntArrays.grow(offsets, sites.size(), 0);
        }

        /** A matrix that is per component is added for a range of them. */
        void addProjection(int term, int firstShift, int endShift) {
            for (int i = 0; i < sites.size(); i++) {
                int site = sites.getInt(i);
                if (pattern.sums(part, site)) {
                    findOffsets(matrix.halo.localOf[site * blocks]);
                    for (int shift = firstShift; shift < endShift; shift++) {
                        for (int row = starts.getInt(i), end = starts.getInt(i + 1); row < end; row++) {
                            addRows(term, row, site + row - starts.getInt(i) + shift, shift);
                        }
                    }
                }
            }
        }

        private void findOffsets(int row) {
            matrix.findEntries(row, entryOfColumn);
            for (int j = 0; j < sites.size(); j++) {
                offsets[j] = entryOfColumn[matrix.halo.localOf[sites.getInt(j) * blocks]] - matrix.rowStart[row];
            }
        }

        private void addRows(int term, int productRow, int function, int shift) {
            for (int block = 0; block < blocks; block++) {
                int first = matrix.rowStart[matrix.halo.localOf[function * blocks + block]];
                for (int k = 0; k < factors.length * blocks; k++) {
                    double factor = factors[k / blocks][term][block][k % blocks];
                    if (factor != 0) {
                        addRow(
                                projection.start(productRow),
                                factor,
                                first,
                                shift,
                                k % blocks,
                                matrix.values[k / blocks]);
                    }
                }
            }
        }

        private void addRow(int from, double factor, int firstEntry, int shift, int block, double[] values) {
            int[] firstFunctions = starts.elements();
            for (int j = 0, at = from; j < sites.size(); j++) {
                int entry = firstEntry + offsets[j];
                // Where components mix, the row has the columns of those before this one too.
                boolean mixes = shift > 0 && matrix.columns[entry] == matrix.halo.localOf[sites.elements()[j] * blocks];
                entry += (mixes ? shift * blocks : 0) + block;
                for (int end = from + firstFunctions[j + 1]; at < end; at++, entry += blocks) {
                    values[entry] += factor * product[at];
                }
            }
        }
    }
}
