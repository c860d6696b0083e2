package org.rheoslab.fem.space;

import it.unimi.dsi.fastutil.ints.Int2DoubleArrayMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.rheoslab.fem.mesh.HangingNode;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.internal.ShapeTable;

/**
 * Keeps a space continuous where cells of two levels meet: a hanging node takes the value, and the position, that the
 * coarser cell has there. By the 2:1 balance over faces and edges, no master of a hanging node hangs itself.
 */
final class HangingNodes {
    /** A shape function's values are of order one, so anything below this is the round-off of a zero. */
    private static final double ROUND_OFF = 1e-13;

    private final Mesh mesh;
    private final Element element;
    private final DofMap dofs;
    private final List<HangingNode> nodes;
    private final List<HangingNode> pressures;

    HangingNodes(Mesh mesh, Element element, DofMap dofs, List<HangingNode> nodes, List<HangingNode> pressures) {
        this.mesh = mesh;
        this.element = element;
        this.dofs = dofs;
        this.nodes = nodes;
        this.pressures = pressures;
    }

    Constraints constraints() {
        Int2ObjectMap<Constraints.Row> rows =
                new Int2ObjectOpenHashMap<>(nodes.size() * element.components() + pressures.size());
        addRows(nodes, element.degree(), 0, element.components(), rows);
        addRows(pressures, element.degree() - 1, dofs.nodesPerCell, 1, rows);
        return Constraints.ofHangingNodes(dofs, rows);
    }

    /**
     * Moves the hanging nodes from the exact shape on to the coarser cell's polynomial. Otherwise curved cells would leave gaps,
     * through which mass is lost. Only the difference is added, since the coarser cell may lie across a periodic boundary.
     */
    void closeGaps(double[] positions) {
        int d = mesh.dimension();
        ShapeTable shapes = new ShapeTable(d, element.degree(), new double[d]);
        double[] coarse = new double[dofs.nodesPerCell * d];
        double[] exact = new double[d];
        Int2ObjectMap<double[]> shifts = new Int2ObjectOpenHashMap<>(nodes.size());
        for (HangingNode node : nodes) {
            double[] shift = new double[d];
            System.arraycopy(positions, node.coarseCell() * coarse.length, coarse, 0, coarse.length);
            shapes.move(0, node.reference(), 0);
            shapes.interpolate(0, coarse, d, shift);
            mesh.position(node.coarseCell(), node.reference(), exact);
            for (int axis = 0; axis < d; axis++) {
                shift[axis] -= exact[axis];
            }
            shifts.put(dofs.dofAt(node.cell(), node.node()), shift);
        }
        for (int i = 0; !nodes.isEmpty() && i < dofs.nodeDofs.length; i++) {
            double[] shift = shifts.get(dofs.nodeDofs[i]);
            for (int axis = 0; shift != null && axis < d; axis++) {
                positions[i * d + axis] += shift[axis];
            }
        }
    }

    private void addRows(
            List<HangingNode> hanging,
            int degree,
            int firstPlace,
            int components,
            Int2ObjectMap<Constraints.Row> rows) {
        if (hanging.isEmpty()) {
            return;
        }
        ShapeTable shapes = new ShapeTable(mesh.dimension(), degree, new double[mesh.dimension()]);
        for (HangingNode node : hanging) {
            shapes.move(0, node.reference(), 0);
            // A cell that is its own periodic neighbour has an unknown at several nodes.
            Int2DoubleMap weights = new Int2DoubleArrayMap();
            for (int master = 0; master < shapes.nodeCount(); master++) {
                if (Math.abs(shapes.value(0, master)) > ROUND_OFF) {
                    weights.mergeDouble(
                            dofs.dofAt(node.coarseCell(), firstPlace + master), shapes.value(0, master), Double::sum);
                }
            }
            new Constraints.Row(weights.keySet().toIntArray(), weights.values().toDoubleArray())
                    .putInto(rows, dofs.dofAt(node.cell(), firstPlace + node.node()), components);
        }
    }
}
