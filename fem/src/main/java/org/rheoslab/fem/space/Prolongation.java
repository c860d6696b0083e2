package org.rheoslab.fem.space;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.mesh.Overlap;
import org.rheoslab.fem.mesh.internal.ShapeTable;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Builds the embedding of a coarse space in a fine one. The first cell to touch an unknown writes its row,
 * and the columns of hanging nodes are empty. */
final class Prolongation {
    /** Entries are of order one, so anything below this is the round-off of a zero. */
    private static final double ROUND_OFF = 1e-11;

    private final Space fine;
    private final Space coarse;
    private final SparseMatrix.Builder matrix;
    private final int[] placeOfColumn;
    private final int[] rowColumns;
    private final double[] rowValues;

    /** By the corners of a fine cell in its coarse one. */
    private final Map<DoubleList, Embedding> embeddings = new HashMap<>();

    private int rowLength;

    /** The coarse shape functions (columns) at a fine cell's nodes (rows), and likewise those of a continuous pressure. */
    private record Embedding(SparseMatrix nodal, SparseMatrix pressure) {}

    Prolongation(Space fine, Space coarse) {
        this.fine = fine;
        this.coarse = coarse;
        matrix = new SparseMatrix.Builder(coarse.size());
        placeOfColumn = new int[coarse.size()];
        rowColumns = new int[coarse.nodesPerCell()];
        rowValues = new double[coarse.nodesPerCell()];
    }

    SparseMatrix build() {
        Element element = fine.element();
        int[] parents = new int[fine.mesh().cellCount()];
        Embedding[] ofCells = new Embedding[parents.length];
        for (int cell = 0; cell < parents.length; cell++) {
            Overlap overlap = fine.mesh().overlaps(cell, coarse.mesh()).get(0);
            parents[cell] = coarse.mesh().partition().localCell(overlap.otherCell());
            ofCells[cell] =
                    embeddings.computeIfAbsent(DoubleList.of(inCoarseCell(overlap, 1)), corners -> embedding(overlap));
        }
        double[] block = new double[fine.pressuresPerCell() * coarse.pressuresPerCell()];
        fine.forEachPlace((dof, cell, place) -> {
            int parent = parents[cell];
            int j = place - fine.nodesPerCell();
            if (j < 0) {
                addRows(
                        ofCells[cell].nodal,
                        place,
                        coarse.dofs.nodeDofs,
                        parent * coarse.nodesPerCell(),
                        element.components());
            } else if (element.pressure() == Element.Pressure.CONTINUOUS) {
                addRows(ofCells[cell].pressure, j, coarse.dofs.pressureDofs, parent * coarse.pressuresPerCell(), 1);
            } else if (j == 0) {
                ((UnmappedPressure) fine.pressure).expand(cell, (UnmappedPressure) coarse.pressure, parent, block);
                addBlock(block, parent);
            }
        });
        return matrix.build();
    }

    private Embedding embedding(Overlap overlap) {
        IntFunction<SparseMatrix> lowerBy = less -> nonZeros(new ShapeTable(
                fine.mesh().dimension(),
                coarse.element().degree() - less,
                inCoarseCell(overlap, fine.element().degree() - less)));
        SparseMatrix nodal = lowerBy.apply(0);
        return new Embedding(
                nodal, fine.element().pressure() == Element.Pressure.CONTINUOUS ? lowerBy.apply(1) : nodal);
    }

    /** Returns the coarse cell's reference coordinates of the fine cell's nodes of some degree. */
    private double[] inCoarseCell(Overlap overlap, int degree) {
        int dimension = fine.mesh().dimension();
        double[] line = degree == 1
                ? new double[] {0, 1}
                : Quadrature.lobatto(degree + 1).points();
        double[] points = TensorGrid.points(line, dimension);
        double[] point = new double[dimension];
        for (int first = 0; first < points.length; first += dimension) {
            overlap.inOther(Arrays.copyOfRange(points, first, first + dimension), point);
            System.arraycopy(point, 0, points, first, dimension);
        }
        return points;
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

    private void addRows(SparseMatrix local, int localRow, int[] coarseDofs, int first, int components) {
        rowLength = 0;
        for (int entry = local.rowStart()[localRow]; entry < local.rowStart()[localRow + 1]; entry++) {
            double value = local.values()[entry];
            coarse.hangingNodes.forEachMaster(
                    coarseDofs[first + local.columns()[entry]], (master, weight) -> addToRow(master, weight * value));
        }
        for (int component = 0; component < components; component++) {
            for (int i = 0; i < rowLength; i++) {
                add(rowColumns[i] + component, rowValues[i]);
            }
            matrix.endRow();
        }
    }

    // Hanging nodes share their masters, and a cell that is its own periodic neighbour has an unknown at several nodes.
    private void addToRow(int column, double value) {
        if (placeOfColumn[column] >= rowLength || rowColumns[placeOfColumn[column]] != column) {
            placeOfColumn[column] = rowLength;
            rowColumns[rowLength] = column;
            rowValues[rowLength++] = 0;
        }
        rowValues[placeOfColumn[column]] += value;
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
