package org.rheoslab.fem.matrixfree;

import java.util.function.IntPredicate;
import org.rheoslab.fem.mesh.Mesh;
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

    /** Visits each node of each face of the chosen boundaries; a node on several faces is visited for each. */
    public static void visit(Space space, IntPredicate boundaryIds, Visitor visitor) {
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

    /** Returns, for each unknown of the space, whether it belongs to a node on the chosen boundaries. Collective. */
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
