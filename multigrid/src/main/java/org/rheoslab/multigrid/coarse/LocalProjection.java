package org.rheoslab.multigrid.coarse;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Simd;

/** Forms {@code P^T A P} for one local matrix at a time, in the coarse functions that reach it. For one thread. */
final class LocalProjection {
    private static final int TILE_ROWS = 8;

    /** The coarse function of each row and column of the result, or -1. */
    final IntArrayList functions = new IntArrayList();

    /** The result, by rows. */
    double[] result = DoubleArrays.EMPTY_ARRAY;

    int stride;

    private final SparseMatrix prolongation;
    private final boolean whole;
    private final Simd simd;
    private final int[] placeOfFunction;
    private final Int2ObjectOpenHashMap<Kernel<double[]>> productByDepth = new Int2ObjectOpenHashMap<>();
    private final int[] sizes = new int[5];
    private double[] padded = DoubleArrays.EMPTY_ARRAY;
    private double[] local = DoubleArrays.EMPTY_ARRAY;
    private double[] half = DoubleArrays.EMPTY_ARRAY;

    LocalProjection(CoarseBasis basis, Simd simd) {
        this.simd = simd;
        prolongation = basis.prolongation();
        whole = basis.isWhole();
        placeOfFunction = new int[basis.size()];
    }

    /** Projects a matrix whose rows and columns are the unknowns {@code dofs[i] + component}. */
    void project(int[] dofs, int component, int size, double[] matrix) {
        int[] start = prolongation.rowStart();
        functions.clear();
        if (whole) {
            for (int i = 0; i < size; i++) {
                int dof = dofs[i] + component;
                functions.add(start[dof] < start[dof + 1] ? prolongation.columns()[start[dof]] : -1);
            }
            result = matrix;
            stride = size;
            return;
        }
        findFunctions(dofs, component, size);
        stride = roundUp(functions.size(), Math.max(simd.lanes(), TILE_ROWS));
        int rows = roundUp(size, TILE_ROWS);
        local = DoubleArrays.grow(local, size * stride, 0);
        half = DoubleArrays.grow(half, rows * stride, 0);
        padded = DoubleArrays.grow(padded, rows * size, 0);
        result = DoubleArrays.grow(result, stride * stride, 0);
        Arrays.fill(local, 0, size * stride, 0);
        for (int i = 0; i < size; i++) {
            for (int entry = start[dofs[i] + component]; entry < start[dofs[i] + component + 1]; entry++) {
                local[i * stride + placeOfFunction[prolongation.columns()[entry]]] =
                        prolongation.values()[entry];
            }
        }
        System.arraycopy(matrix, 0, padded, 0, size * size);
        multiply(rows, size, padded, size, 1, local, half);
        multiply(stride, size, local, 1, stride, half, result);
    }

    private void findFunctions(int[] dofs, int component, int size) {
        int[] start = prolongation.rowStart();
        for (int i = 0; i < size; i++) {
            for (int entry = start[dofs[i] + component]; entry < start[dofs[i] + component + 1]; entry++) {
                int function = prolongation.columns()[entry];
                int place = placeOfFunction[function];
                if (place >= functions.size() || functions.getInt(place) != function) {
                    placeOfFunction[function] = functions.size();
                    functions.add(function);
                }
            }
        }
    }

    /** Sets {@code C = A B}, where entry {@code (i, k)} of {@code A} is at {@code i rowStep + k depthStep}. */
    private void multiply(int rows, int depth, double[] a, int rowStep, int depthStep, double[] b, double[] c) {
        sizes[0] = rows / TILE_ROWS;
        sizes[1] = stride / simd.lanes();
        sizes[2] = rowStep;
        sizes[3] = depthStep;
        if (!productByDepth.containsKey(depth)) {
            productByDepth.put(depth, compileProduct(depth));
        }
        productByDepth.get(depth).run(a, 0, b, 0, c, 0, sizes);
    }

    private Kernel<double[]> compileProduct(int depth) {
        return simd.compile("LocalProduct", program -> {
            Operand a = program.operand();
            Operand b = program.operand();
            Operand c = program.operand();
            Index tiles = program.size();
            Index slots = program.size();
            Index rowStep = program.size();
            Index depthStep = program.size();
            program.repeat(
                    tiles,
                    tile -> program.repeat(slots, slot -> {
                        Index row = tile.times(TILE_ROWS);
                        Lane[] sums = program.accumulate(Index.of(depth), program.zeros(TILE_ROWS), (k, sum) -> {
                            Lane right = b.get(k.times(slots).plus(slot));
                            Arrays.setAll(
                                    sum,
                                    i -> sum[i].plus(a.broadcast(
                                                    row.plus(i).times(rowStep).plus(k.times(depthStep)))
                                            .times(right)));
                            return sum;
                        });
                        for (int i = 0; i < TILE_ROWS; i++) {
                            c.set(row.plus(i).times(slots).plus(slot), sums[i]);
                        }
                    }));
        });
    }

    private static int roundUp(int count, int unit) {
        return (count + unit - 1) / unit * unit;
    }
}
