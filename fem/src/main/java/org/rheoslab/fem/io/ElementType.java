package org.rheoslab.fem.io;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The element types that are read, with Gmsh's numbers and order of nodes. Each node is named by the vertices whose centre
 * it is, and is held as a bit mask of them. A {@link NodeOrder} translates from another format.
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
    PRISM(6, 3, "0 1 2 3 4 5"),
    PRISM15(18, 3, "0 1 2 3 4 5 01 02 03 12 14 25 34 35 45"),
    PRISM18(13, 3, "0 1 2 3 4 5 01 02 03 12 14 25 34 35 45 0134 0235 1245"),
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

    static @Nullable ElementType withGmshNumber(int number) {
        for (ElementType type : ALL) {
            if (type.number == number) {
                return type;
            }
        }
        return null;
    }

    /** Returns the type of a dimension and a number of nodes, which tell all types apart. */
    static @Nullable ElementType withNodes(int dimension, long nodeCount) {
        for (ElementType type : ALL) {
            if (type.dimension == dimension && type.nodeCount == nodeCount) {
                return type;
            }
        }
        return null;
    }

    /** Returns the mask of each word of digits. */
    static int[] masks(String words) {
        return Arrays.stream(words.split(" "))
                .mapToInt(
                        word -> word.chars().map(vertex -> 1 << (vertex - '0')).sum())
                .toArray();
    }

    /** Returns the vertices that each node stands between. */
    int[] masks() {
        return masks(nodes);
    }

    /** Returns the vertices of each face of a cell, in order round it. The faces are numbered as in Abaqus. */
    int[][] faces() {
        String faces = switch (vertexCount) {
            case 3 -> "01 12 20";
            case 4 -> dimension == 2 ? "01 12 23 30" : "012 031 132 230";
            case 6 -> "012 354 0143 1254 2035";
            case 8 -> "0123 4765 0451 1562 2673 3740";
            default -> throw new IllegalStateException(this + " is no cell");
        };
        return Arrays.stream(faces.split(" "))
                .map(face -> face.chars().map(vertex -> vertex - '0').toArray())
                .toArray(int[][]::new);
    }

    boolean isSimplex() {
        return vertexCount == dimension + 1;
    }

    boolean isPrism() {
        return vertexCount == 6;
    }

    /** Returns whether this is the image of a square or a cube. */
    boolean isTensorProduct() {
        return vertexCount == 1 << dimension;
    }

    int order() {
        return nodeCount > vertexCount ? 2 : 1;
    }
}
