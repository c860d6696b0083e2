package org.rheoslab.multigrid.level;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Sums a level's local matrices into one sparse matrix over all time nodes. */
final class SparseAssembly {
    private final SlabLevel level;
    private final int size;
    private final Long2DoubleOpenHashMap sums = new Long2DoubleOpenHashMap();

    SparseAssembly(SlabLevel level) {
        this.level = level;
        size = level.vectors().size();
        level.forEachLocalMatrix(this::add);
    }

    DMatrixSparseCSC matrix() {
        long[] places = sums.keySet().toLongArray();
        Arrays.sort(places);
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, places.length);
        for (long place : places) {
            entries.addItem((int) (place % size), (int) (place / size), sums.get(place));
        }
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(size, size));
        matrix.indicesSorted = true;
        return matrix;
    }

    private void add(LocalMatrix local) {
        double[][] time = level.matrix().time(local.term());
        int nodes = time.length;
        for (int i = 0; i < nodes * nodes; i++) {
            double factor = time[i / nodes][i % nodes];
            for (int component = 0; factor != 0 && component < local.repeats(); component++) {
                addBlock(local, factor, component * nodes + i / nodes, component * nodes + i % nodes);
            }
        }
    }

    private void addBlock(LocalMatrix local, double factor, int rowShift, int columnShift) {
        int[] unknowns = local.unknowns();
        long nodes = level.timeNodes();
        for (int row = 0; row < unknowns.length; row++) {
            for (int column = 0; column < unknowns.length; column++) {
                long place = (unknowns[column] * nodes + columnShift) * size + unknowns[row] * nodes + rowShift;
                sums.addTo(place, factor * local.entries().get(row, column));
            }
        }
    }
}
