package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** An element type as a format lists it: node {@code i} of the type stands at {@code places[i]}. */
record NodeOrder(ElementType type, int[] places) {
    private static final String PRISM_NODES = "0 1 2 3 4 5 01 12 20 34 45 53 03 14 25";
    private static final String HEXAHEDRON_NODES = "0 1 2 3 4 5 6 7 01 12 23 30 45 56 67 74 04 15 26 37";

    /** Returns the order of the type itself. */
    static NodeOrder of(ElementType type) {
        return new NodeOrder(type, IntStream.range(0, type.nodeCount).toArray());
    }

    /** Returns the order in which each node is named by the vertices whose centre it is. */
    static NodeOrder of(ElementType type, String nodes) {
        IntList listed = IntList.of(ElementType.masks(nodes));
        return new NodeOrder(
                type, Arrays.stream(type.masks()).map(listed::indexOf).toArray());
    }

    /**
     * Returns the order that VTK, Medit and Abaqus share: the edges round the bottom, round the top and between them.
     * They differ only in the last nodes of a 27-node hexahedron, which are given.
     */
    static NodeOrder byRings(ElementType type, String hexahedronCenters) {
        return switch (type) {
            case TETRAHEDRON10 -> of(type, "0 1 2 3 01 12 20 03 13 23");
            case PRISM15 -> of(type, PRISM_NODES);
            case PRISM18 -> of(type, PRISM_NODES + " 0134 1245 2035");
            case HEXAHEDRON20 -> of(type, HEXAHEDRON_NODES);
            case HEXAHEDRON27 -> of(type, HEXAHEDRON_NODES + " " + hexahedronCenters);
            default -> of(type);
        };
    }

    /** Returns an element's nodes in the order of its type, given the node at each place of the file's list. */
    int[] arrange(IntUnaryOperator nodeAtPlace) {
        int[] nodes = new int[places.length];
        Arrays.setAll(nodes, node -> nodeAtPlace.applyAsInt(places[node]));
        return nodes;
    }
}
