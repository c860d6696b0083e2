package org.rheoslab.fem.matrixfree;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Constraints;
import org.rheoslab.fem.space.Space;

/**
 * The nodes that lie on chosen boundaries.
 *
 * @deprecated Plumbing of strong boundary values. Give them with {@code FormSystem.Builder.fix} or a
 *     {@code BoundaryCondition}; a smoother asks its {@code SlabLevel} which are fixed.
 */
@Deprecated
public final class BoundaryNodes {
    private BoundaryNodes() {}

    /**
     * Visits each node of each face of the chosen boundaries; a node on several faces is visited for each. In place of a hanging
     * node it visits the masters, whose own cells may touch the boundary with an edge only.
     */
    public static void visit(Space space, IntPredicate boundaryIds, Visitor visitor) {
        Constraints constraints = space.constraints();
        Int2ObjectMap<IntList> boundariesOfMaster = new Int2ObjectOpenHashMap<>();
        visitAll(space, boundaryIds, (id, cell, node) -> {
            int dof = space.nodeDof(cell, node);
            if (constraints.isHanging(dof)) {
                for (int master : constraints.masters(dof)) {
                    boundariesOfMaster
                            .computeIfAbsent(master, first -> new IntArrayList())
                            .add(id);
                }
            } else {
                visitor.visit(id, cell, node);
            }
        });
        if (!boundariesOfMaster.isEmpty()) {
            space.forEachPlace((dof, cell, place) ->
                    boundariesOfMaster.getOrDefault(dof, IntList.of()).forEach(id -> visitor.visit(id, cell, place)));
        }
    }

    private static void visitAll(Space space, IntPredicate boundaryIds, Visitor visitor) {
        Mesh mesh = space.mesh();
        int n = space.element().degree() + 1;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < 2 * mesh.dimension(); face++) {
                int id = mesh.boundaryId(cell, face);
                if (id >= 0 && boundaryIds.test(id)) {
                    int[] aligned = mesh.faceAlignedNodes(cell, face, n);
                    for (int place = 0; place < aligned.length; place += n) {
                        visitor.visit(id, cell, aligned[place]);
                    }
                }
            }
        }
    }

    /** Returns, for each unknown of the space, whether it belongs to a node that {@link #visit} gives. Collective. */
    public static boolean[] mask(Space space, IntPredicate boundaryIds) {
        double[] marks = new double[space.size()];
        visit(space, boundaryIds, (id, cell, node) -> {
            for (int c = 0; c < space.element().components(); c++) {
                marks[space.nodeDof(cell, node) + c] = 1;
            }
        });
        // A ghost may lie on the boundary of a cell that this process does not have.
        space.distribution().updateGhosts(marks);
        boolean[] mask = new boolean[marks.length];
        for (int dof = 0; dof < mask.length; dof++) {
            mask[dof] = marks[dof] > 0;
        }
        return mask;
    }

    /** Receives boundary nodes. */
    @FunctionalInterface
    public interface Visitor {
        /** Receives a node, by its number in a cell. */
        void visit(int boundaryId, int cell, int node);
    }
}
