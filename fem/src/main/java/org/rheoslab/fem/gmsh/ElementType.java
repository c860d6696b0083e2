package org.rheoslab.fem.gmsh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The element types that are read. Each node is named by the vertices whose centre it is, in Gmsh's order, and is held as
 * a bit mask of them.
 */
enum ElementType {
    POINT(15, 0, "0"),
    LINE(1, 1, "0 1"),
    LINE3(8, 1, "0 1 01"),
    TRIANGLE(2, 2, "0 1 2"),
    TRIANGLE6(9, 2, "0 1 2 01 12 20"),
    QUADRANGLE(3, 2, "0 1 2 3"),
    QUADRANGLE8(16, 2, "0 1 2 3 01 12 23 30"),
    QUADRANGLE9(10, 2, "0 1 2 3 01 12 23 30 0123"),
    TETRAHEDRON(4, 3, "0 1 2 3"),
    TETRAHEDRON10(11, 3, "0 1 2 3 01 12 20 30 32 31"),
    HEXAHEDRON(5, 3, "0 1 2 3 4 5 6 7"),
    HEXAHEDRON20(17, 3, "0 1 2 3 4 5 6 7 01 03 04 12 15 23 26 37 45 47 56 67"),
    HEXAHEDRON27(12, 3, "0 1 2 3 4 5 6 7 01 03 04 12 15 23 26 37 45 47 56 67 0123 0145 0347 1256 2367 4567 01234567");

    private static final ElementType[] ALL = values();

    final int dimension;
    final int nodeCount;
    final int vertexCount;
    private final int number;
    private final String nodes;

    ElementType(int number, int dimension, String nodes) {
        this.number = number;
        this.dimension = dimension;
        this.nodes = nodes;
        nodeCount = masks().length;
        vertexCount = (int) Arrays.stream(masks())
                .filter(mask -> Integer.bitCount(mask) == 1)
                .count();
    }

    static @Nullable ElementType withNumber(int number) {
        for (ElementType type : ALL) {
            if (type.number == number) {
                return type;
            }
        }
        return null;
    }

    /** Returns why a type that is not among these is refused, and the remedy. */
    static String refusal(int number) {
        String name = switch (number) {
            case 6, 13, 18 -> "a prism";
            case 7, 14, 19 -> "a pyramid";
            default -> "";
        };
        return name.isEmpty()
                ? "element type " + number + " is unknown or above second order; mesh with Mesh.ElementOrder = 1 or 2"
                : "element type " + number + " is " + name + "; mesh with tetrahedra only or hexahedra only, or set"
                        + " Mesh.SubdivisionAlgorithm = 2 so that Gmsh splits every cell into hexahedra";
    }

    /** Returns the vertices that each node stands between. */
    int[] masks() {
        return Arrays.stream(nodes.split(" "))
                .mapToInt(
                        node -> node.chars().map(vertex -> 1 << (vertex - '0')).sum())
                .toArray();
    }

    boolean isSimplex() {
        return vertexCount == dimension + 1;
    }

    int order() {
        return nodeCount > vertexCount ? 2 : 1;
    }
}
