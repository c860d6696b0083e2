package org.rheoslab.fem.io;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** VTK's numbers of cell types, which SU2 uses too. */
final class VtkCells {
    private static final String CENTERS = "0347 1256 0145 2367 0123 4567 01234567";
    private static final int LAGRANGE_HEXAHEDRON = 72;
    private static final List<Integer> PYRAMIDS = List.of(14, 27, 37, 74);
    private static final List<Integer> POLYTOPES = List.of(4, 6, 7, 15, 16, 41, 42);

    private static final Map<Integer, NodeOrder> FIXED = Map.ofEntries(
            fixed(1, ElementType.POINT),
            fixed(3, ElementType.LINE),
            fixed(5, ElementType.TRIANGLE),
            Map.entry(8, NodeOrder.of(ElementType.QUADRANGLE, "0 1 3 2")),
            fixed(9, ElementType.QUADRANGLE),
            fixed(10, ElementType.TETRAHEDRON),
            Map.entry(11, NodeOrder.of(ElementType.HEXAHEDRON, "0 1 3 2 4 5 7 6")),
            fixed(12, ElementType.HEXAHEDRON),
            fixed(13, ElementType.PRISM),
            fixed(21, ElementType.LINE3),
            fixed(22, ElementType.TRIANGLE6),
            fixed(23, ElementType.QUADRANGLE8),
            fixed(24, ElementType.TETRAHEDRON10),
            fixed(25, ElementType.HEXAHEDRON20),
            fixed(26, ElementType.PRISM15),
            fixed(28, ElementType.QUADRANGLE9),
            fixed(29, ElementType.HEXAHEDRON27),
            fixed(32, ElementType.PRISM18));

    /** Polylines, polygons and Lagrange cells have any number of nodes. With few they are one of these fixed types. */
    private static final Map<Integer, List<Integer>> VARIABLE = Map.of(
            4, List.of(3),
            7, List.of(5, 9),
            68, List.of(3, 21),
            69, List.of(5, 22),
            70, List.of(9, 28),
            71, List.of(10, 24),
            72, List.of(12, 29),
            73, List.of(13, 32));

    private static final NodeOrder OLD_LAGRANGE_HEXAHEDRON =
            NodeOrder.of(ElementType.HEXAHEDRON27, "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 37 26 " + CENTERS);

    private VtkCells() {}

    /** Returns a type whose number says how many nodes it has, or null. */
    static @Nullable NodeOrder of(int number) {
        return FIXED.get(number);
    }

    /**
     * Returns a type with so many nodes, or null.
     *
     * @param oldFile whether the file is older than version 2.1, which swapped two edges of the Lagrange hexahedron
     */
    static @Nullable NodeOrder of(int number, int nodeCount, boolean oldFile) {
        if (oldFile && number == LAGRANGE_HEXAHEDRON && nodeCount == ElementType.HEXAHEDRON27.nodeCount) {
            return OLD_LAGRANGE_HEXAHEDRON;
        }
        for (int candidate : VARIABLE.getOrDefault(number, List.of(number))) {
            NodeOrder order = of(candidate);
            if (order != null && order.type().nodeCount == nodeCount) {
                return order;
            }
        }
        return null;
    }

    /** Returns why a type is refused, and the remedy. */
    static String refusal(int number) {
        String subject = "cell type " + number;
        if (FIXED.containsKey(number)) {
            return subject + " has the wrong number of nodes" + Faults.DAMAGED;
        } else if (PYRAMIDS.contains(number)) {
            return subject + " is " + Faults.PYRAMID;
        }
        return subject
                + (POLYTOPES.contains(number)
                        ? " is a polygon or a polyhedron; mesh with triangles, quadrilaterals, tetrahedra, prisms or hexahedra"
                        : " is unknown or above second order; save the mesh with cells of first or second order");
    }

    private static Map.Entry<Integer, NodeOrder> fixed(int number, ElementType type) {
        return Map.entry(number, NodeOrder.byRings(type, CENTERS));
    }
}
