package org.rheoslab.fem.space;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Builds the embedding of a coarse space in a fine one. The first cell to touch an unknown writes its row. */
final class Prolongation {
    /** Entries are of order one, so anything below this is the round-off of a zero. */
    private static final double ROUND_OFF = 1e-11;

    private final Space fine;
    private final Space coarse;
    private final int children;
    private final SparseMatrix.Builder matrix;
    private final int[] placeOfColumn;
    private final int[] rowColumns;
    private final double[] rowValues;

    /** Prepares for spaces on one mesh ({@code children} is 1) or on a mesh and its parent ({@code 2^d}). */
    Prolongation(Space fine, Space coarse, int children) {
        this.fine = fine;
        this.coarse = coarse;
        this.children = children;
        matrix = new SparseMatrix.Builder(coarse.size());
        placeOfColumn = new int[coarse.size()];
        rowColumns = new int[coarse.nodesPerCell()];
        rowValues = new double[coarse.nodesPerCell()];
    }

    SparseMatrix build() {
        Element element = fine.element();
        int coarseDegree = coarse.element().degree();
        SparseMatrix[] nodal = embeddings(element.degree(), coarseDegree);
        SparseMatrix[] pressure = element.pressure() == Element.Pressure.CONTINUOUS
                ? embeddings(element.degree() - 1, coarseDegree - 1)
                : new SparseMatrix[0];
        double[] block = new double[fine.pressuresPerCell() * coarse.pressuresPerCell()];
        fine.forEachPlace((dof, cell, place) -> {
            int parent = children == 1 ? cell : fine.mesh().parentCell(cell);
            int child = children == 1 ? 0 : fine.mesh().childIndex(cell);
            int j = place - fine.nodesPerCell();
            if (j < 0) {
                addRows(
                        nodal[child],
                        place,
                        coarse.dofs.nodeDofs,
                        parent * coarse.nodesPerCell(),
                        element.components());
            } else if (element.pressure() == Element.Pressure.CONTINUOUS) {
                addRows(pressure[child], j, coarse.dofs.pressureDofs, parent * coarse.pressuresPerCell(), 1);
            } else if (j == 0) {
                ((UnmappedPressure) fine.pressure).expand(cell, (UnmappedPressure) coarse.pressure, parent, block);
                addBlock(block, parent);
            }
        });
        return matrix.build();
    }

    /** Returns, for each child, the coarse shape functions (columns) at the fine nodes (rows). */
    private SparseMatrix[] embeddings(int fineDegree, int coarseDegree) {
        int dimension = fine.mesh().dimension();
        double[] nodes = TensorGrid.points(Quadrature.lobatto(fineDegree + 1).points(), dimension);
        return IntStream.range(0, children)
                .mapToObj(child -> {
                    double[] points = new double[nodes.length];
                    Arrays.setAll(
                            points, i -> children == 1 ? nodes[i] : (nodes[i] + ((child >> (i % dimension)) & 1)) / 2);
                    return nonZeros(new ShapeTable(dimension, coarseDegree, points));
                })
                .toArray(SparseMatrix[]::new);
    }

    private static SparseMatrix nonZeros(ShapeTable shapes) {
        SparseMatrix.Builder local = new SparseMatrix.Builder(shapes.nodeCount());
        for (int point = 0; point < shapes.pointCount(); point++) {
            for (int node = 0; node < shapes.nodeCount(); node++) {
                if (Math.abs(shapes.value(point, node)) > ROUND_OFF) {
                    local.add(node, shapes.value(point, node));
                }
            }
            local.endRow();
        }
        return local.build();
    }

    // A cell that is its own periodic neighbour has an unknown at several nodes, whose weights must be summed.
    private void addRows(SparseMatrix local, int localRow, int[] coarseDofs, int first, int components) {
        int count = 0;
        for (int entry = local.rowStart()[localRow]; entry < local.rowStart()[localRow + 1]; entry++) {
            int column = coarseDofs[first + local.columns()[entry]];
            if (placeOfColumn[column] >= count || rowColumns[placeOfColumn[column]] != column) {
                placeOfColumn[column] = count;
                rowColumns[count] = column;
                rowValues[count++] = 0;
            }
            rowValues[placeOfColumn[column]] += local.values()[entry];
        }
        for (int component = 0; component < components; component++) {
            for (int i = 0; i < count; i++) {
                add(rowColumns[i] + component, rowValues[i]);
            }
            matrix.endRow();
        }
    }

    private void addBlock(double[] block, int parent) {
        int columns = coarse.pressuresPerCell();
        for (int first = 0; first < block.length; first += columns) {
            for (int j = 0; j < columns; j++) {
                add(coarse.pressureDof(parent, j), block[first + j]);
            }
            matrix.endRow();
        }
    }

    private void add(int column, double value) {
        if (Math.abs(value) > ROUND_OFF) {
            matrix.add(column, value);
        }
    }
}
