package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/** Assembles {@code P^T S P} for each spatial factor of a level, on one pattern. Each part fills a range of rows, and the processes add up what they have filled. */
final class CoarseMatrices implements MatrixSink {
    /** The pattern, in which the rows of a block are alike. */
    final int[] rowStart;

    final int[] columns;

    /** The entries of each term. */
    final double[][] values;

    private final KroneckerSum source;
    private final Communicator communicator;
    private final CoarseBasis basis;
    private final int blockSize;
    private final int blocks;
    private final Workers workers;
    private final Part[] parts;

    /** For each support, the row of {@link #blocksOfItems} that its first item has. */
    private final IdentityHashMap<Support, Integer> firstItem = new IdentityHashMap<>();

    private final SparseMatrix blocksOfItems;

    CoarseMatrices(SlabLevel level, CoarseBasis basis) {
        source = level.matrix();
        this.basis = basis;
        blockSize = basis.blockSize();
        blocks = basis.size() / blockSize;
        workers = level.vectors().workers();
        blocksOfItems = findBlocksOfItems();
        rowStart = new int[basis.size() + 1];
        communicator = level.vectors().communicator();
        columns = findPattern(concatenated(blocksOfItems, communicator));
        values = new double[source.termCount()][columns.length];
        parts = new Part[workers.count()];
        Arrays.setAll(
                parts,
                part -> new Part(
                        part, new LocalProjection(basis, level.resources().simd())));
    }

    @Override
    public KroneckerSum source() {
        return source;
    }

    @Override
    public String stage() {
        return "coarse assembly";
    }

    @Override
    public void end() {
        Arrays.stream(values).forEach(term -> communicator.sum(term, term.length));
    }

    @Override
    public void beginPart(int part) {
        for (double[] term : values) {
            Arrays.fill(term, rowStart[parts[part].firstRow], rowStart[parts[part].endRow], 0);
        }
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        int row = Objects.requireNonNull(firstItem.get(set.support())) + item;
        return Arrays.stream(
                        blocksOfItems.columns(),
                        blocksOfItems.rowStart()[row],
                        blocksOfItems.rowStart()[row + 1])
                .anyMatch(block -> parts[part].owns(block * blockSize));
    }

    @Override
    public void add(int part, LocalMatrix matrix) {
        int[] dofs = matrix.unknowns();
        for (int component = 0; component < matrix.repeats(); component++) {
            parts[part].projection.project(dofs, component, dofs.length, matrix.entries().data);
            parts[part].addProjection(values[matrix.term()]);
        }
    }

    private SparseMatrix findBlocksOfItems() {
        SparseMatrix prolongation = basis.prolongation();
        SparseMatrix.Builder builder = new SparseMatrix.Builder(blocks);
        int[] seenBy = new int[blocks];
        int items = 0;
        for (LocalMatrices set : source.sets()) {
            Support support = set.support();
            if (firstItem.putIfAbsent(support, items) != null) {
                continue;
            }
            for (int item = 0; item < support.count(); item++) {
                items++;
                for (int dof : support.restriction(item).unknowns()) {
                    for (int entry = prolongation.rowStart()[dof];
                            entry < prolongation.rowStart()[dof + 1];
                            entry++) {
                        int block = prolongation.columns()[entry] / blockSize;
                        if (seenBy[block] != items) {
                            seenBy[block] = items;
                            builder.add(block, 1);
                        }
                    }
                }
                builder.endRow();
            }
        }
        return builder.build();
    }

    /** Returns the pattern of all processes' rows. */
    private static SparseMatrix concatenated(SparseMatrix own, Communicator communicator) {
        double[] lengths = communicator.concatenate(IntStream.range(0, own.rowCount())
                .mapToDouble(row -> own.rowStart()[row + 1] - own.rowStart()[row])
                .toArray());
        int[] rowStart = new int[lengths.length + 1];
        Arrays.setAll(rowStart, row -> row == 0 ? 0 : rowStart[row - 1] + (int) lengths[row - 1]);
        double[] columns = communicator.concatenate(
                Arrays.stream(own.columns()).asDoubleStream().toArray());
        return new SparseMatrix(
                own.columnCount(),
                rowStart,
                Arrays.stream(columns).mapToInt(column -> (int) column).toArray(),
                columns);
    }

    /** Couples the blocks that meet in an item, and each with itself. */
    private int[] findPattern(SparseMatrix allItems) {
        SparseMatrix itemsOfBlocks = allItems.transpose();
        int[][] coupled = new int[blocks][];
        int[] seenBy = new int[blocks];
        Arrays.fill(seenBy, -1);
        for (int block = 0; block < blocks; block++) {
            Interruption.poll();
            IntArrayList found = IntArrayList.of(block);
            seenBy[block] = block;
            for (int at = itemsOfBlocks.rowStart()[block]; at < itemsOfBlocks.rowStart()[block + 1]; at++) {
                int item = itemsOfBlocks.columns()[at];
                for (int i = allItems.rowStart()[item]; i < allItems.rowStart()[item + 1]; i++) {
                    int other = allItems.columns()[i];
                    if (seenBy[other] != block) {
                        seenBy[other] = block;
                        found.add(other);
                    }
                }
            }
            coupled[block] = found.toIntArray();
            Arrays.sort(coupled[block]);
        }
        for (int row = 0; row < basis.size(); row++) {
            long end = rowStart[row] + (long) coupled[row / blockSize].length * blockSize;
            rowStart[row + 1] = Require.arrayLength("the coarse matrix", end);
        }
        int[] all = new int[rowStart[basis.size()]];
        for (int row = 0; row < basis.size(); row++) {
            for (int i = 0; i < rowStart[row + 1] - rowStart[row]; i++) {
                all[rowStart[row] + i] = coupled[row / blockSize][i / blockSize] * blockSize + i % blockSize;
            }
        }
        return all;
    }

    private final class Part {
        final int firstRow;
        final int endRow;
        final LocalProjection projection;

        /** Where the block that begins with a column begins in the row at hand. */
        private final int[] placeInRow = new int[basis.size()];

        private int[] blockStart = IntArrays.EMPTY_ARRAY;

        Part(int part, LocalProjection projection) {
            this.projection = projection;
            firstRow = workers.start(part, blocks) * blockSize;
            endRow = workers.start(part + 1, blocks) * blockSize;
        }

        boolean owns(int row) {
            return row >= firstRow && row < endRow;
        }

        void addProjection(double[] target) {
            int[] functions = projection.functions.elements();
            int count = projection.functions.size();
            double[] local = projection.result;
            blockStart = IntArrays.grow(blockStart, count, 0);
            for (int j = 0; j < count; j++) {
                blockStart[j] = functions[j] - functions[j] % blockSize;
            }
            for (int i = 0, mapped = -1; i < count; i++) {
                int row = functions[i];
                if (!owns(row)) {
                    continue;
                }
                int first = rowStart[row];
                if (mapped != blockStart[i]) {
                    mapped = blockStart[i];
                    for (int entry = first; entry < rowStart[row + 1]; entry += blockSize) {
                        placeInRow[columns[entry]] = entry - first - columns[entry];
                    }
                }
                for (int j = 0, at = i * projection.stride; j < count; j++) {
                    if (functions[j] >= 0) {
                        target[first + placeInRow[blockStart[j]] + functions[j]] += local[at + j];
                    }
                }
            }
        }
    }
}
