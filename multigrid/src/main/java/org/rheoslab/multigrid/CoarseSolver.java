package org.rheoslab.multigrid;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.direct.SparseLu;

/** Assembles the coarsest level and solves with it directly. A floating pressure is pinned at one unknown. */
final class CoarseSolver implements MatrixSink, LinearOperator {
    private final Level level;
    private final int nodes;
    private final int components;
    private final boolean[] held;
    private final int[] start;
    private final int[] columns;
    private final SparseMatrix matrix;
    private final SparseLu lu;
    private final double[] rightHandSide;

    CoarseSolver(Level level, boolean pressureFloats) {
        this.level = level;
        nodes = level.timeNodes();
        components = level.space().element().components();
        int size = level.space().size();
        held = new boolean[size];
        IntStream.range(0, size).forEach(dof -> held[dof] = level.isFixed(dof));
        if (pressureFloats) {
            held[level.space().pressureDof(0, 0)] = true;
        }
        start = new int[size + 1];
        columns = spatialPattern();
        matrix = spaceTimePattern();
        boolean[] zeroDiagonal = new boolean[size * nodes];
        for (int i = 0; i < zeroDiagonal.length; i++) {
            zeroDiagonal[i] = level.space().isPressure(i / nodes) && !held[i / nodes];
        }
        lu = new SparseLu(matrix, zeroDiagonal, level.vectors().workers());
        rightHandSide = new double[size * nodes];
    }

    private int[] spatialPattern() {
        IntArrayList[] rows = new IntArrayList[held.length];
        Arrays.setAll(rows, IntArrayList::of);
        List<LocalMatrices> sets =
                level.terms.stream().flatMap(term -> term.space().stream()).toList();
        for (LocalMatrices set : sets) {
            int[] dofs = new int[set.support().unknowns()];
            for (int item = 0; item < set.support().count(); item++) {
                set.support().dofs(item, dofs);
                forEachEntry(set, dofs, (row, column, local) -> rows[row].add(column));
            }
        }
        IntArrayList all = new IntArrayList();
        for (int row = 0; row < rows.length; row++) {
            rows[row].intStream().sorted().distinct().forEach(all::add);
            start[row + 1] = all.size();
        }
        return all.toIntArray();
    }

    private SparseMatrix spaceTimePattern() {
        int[] rowStart = new int[held.length * nodes + 1];
        int[] expanded = new int[Require.arrayLength("the coarse matrix", (long) columns.length * nodes * nodes)];
        for (int row = 0, at = 0; row < held.length * nodes; row++) {
            for (int entry = start[row / nodes] * nodes; entry < start[row / nodes + 1] * nodes; entry++) {
                expanded[at++] = columns[entry / nodes] * nodes + entry % nodes;
            }
            rowStart[row + 1] = at;
        }
        return new SparseMatrix(held.length * nodes, rowStart, expanded, new double[expanded.length]);
    }

    private void forEachEntry(LocalMatrices set, int[] dofs, EntryVisitor visitor) {
        int size = set.size();
        for (int c = 0; c < (set.isPerComponent() ? components : 1); c++) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    if (!held[dofs[i] + c] && !held[dofs[j] + c]) {
                        visitor.visit(dofs[i] + c, dofs[j] + c, i * size + j);
                    }
                }
            }
        }
    }

    @Override
    public void begin(int part) {
        if (part == 0) {
            Arrays.fill(matrix.values(), 0);
        }
    }

    @Override
    public boolean needs(int part, LocalMatrices set, int item) {
        return part == 0;
    }

    @Override
    public void add(int part, int term, LocalMatrices set, int item, int[] dofs, double[] local) {
        double[][] time = level.terms.get(term).time();
        forEachEntry(set, dofs, (row, column, at) -> {
            int place = Arrays.binarySearch(columns, start[row], start[row + 1], column) - start[row];
            for (int i = 0; i < nodes; i++) {
                for (int j = 0; j < nodes; j++) {
                    matrix.values()[matrix.rowStart()[row * nodes + i] + place * nodes + j] += time[i][j] * local[at];
                }
            }
        });
    }

    void factorize() {
        for (int i = 0; i < size(); i++) {
            if (held[i / nodes]) {
                matrix.values()[matrix.rowStart()[i] + i % nodes] = 1;
            }
        }
        lu.factorize(matrix);
    }

    @Override
    public int size() {
        return rightHandSide.length;
    }

    @Override
    public void apply(double[] b, double[] x) {
        for (int i = 0; i < rightHandSide.length; i++) {
            rightHandSide[i] = held[i / nodes] ? 0 : b[i];
        }
        lu.apply(rightHandSide, x);
    }

    private interface EntryVisitor {
        void visit(int row, int column, int local);
    }
}
