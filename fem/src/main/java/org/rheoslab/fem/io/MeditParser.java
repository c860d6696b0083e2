package org.rheoslab.fem.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.rheoslab.core.InvalidInputException;

/** Collects the sections of a Medit file, text or binary. An element's reference is the number of its group. */
final class MeditParser {
    private static final String CENTERS = "0123 4567 0145 1256 2367 0347 01234567";

    /** The sections of elements, by their keyword in a text file and their code in a binary one. */
    static final List<Section> SECTIONS = List.of(
            new Section("edges", 5, ElementType.LINE),
            new Section("triangles", 6, ElementType.TRIANGLE),
            new Section("quadrilaterals", 7, ElementType.QUADRANGLE),
            new Section("quadrangles", 7, ElementType.QUADRANGLE),
            new Section("tetrahedra", 8, ElementType.TETRAHEDRON),
            new Section("prisms", 9, ElementType.PRISM),
            new Section("pentahedra", 9, ElementType.PRISM),
            new Section("hexahedra", 10, ElementType.HEXAHEDRON),
            new Section("trianglesp2", 24, ElementType.TRIANGLE6),
            new Section("edgesp2", 25, ElementType.LINE3),
            new Section("quadrilateralsq2", 27, ElementType.QUADRANGLE9),
            new Section("tetrahedrap2", 30, ElementType.TETRAHEDRON10),
            new Section("hexahedraq2", 33, ElementType.HEXAHEDRON27),
            new Section("prismsp2", 86, ElementType.PRISM18));

    static final String PYRAMIDS = "each element of this section is " + Faults.PYRAMID;
    static final String OTHER_ELEMENTS = "this section holds polygons, polyhedra, Bezier elements or an order above the"
            + " second; save the mesh with Lagrange elements of first or second order";

    final MeshContent content = new MeshContent();
    private int dimension;

    record Section(String keyword, int code, ElementType type) {
        NodeOrder order() {
            return NodeOrder.byRings(type, CENTERS);
        }
    }

    static MeshContent parse(byte[] bytes) {
        MeditParser parser = new MeditParser();
        if (MeditBinary.recognises(bytes)) {
            new MeditBinary(bytes, parser).read();
        } else {
            new MeditText(bytes, parser).read();
        }
        return parser.finish();
    }

    void setDimension(long value) {
        if (value < 2 || value > 3) {
            throw new InvalidInputException("its Dimension is " + value + "; give 2 or 3");
        }
        dimension = (int) value;
    }

    /** Starts the vertices, and returns how many coordinates each has. */
    int startVertices() {
        if (dimension == 0) {
            throw new InvalidInputException("Vertices come before the Dimension; give Dimension 2 or 3 first");
        } else if (content.nodeCount() > 0) {
            throw new InvalidInputException("a second list of Vertices begins; keep one mesh in a file");
        }
        return dimension;
    }

    /** Adds an element from a row of its vertices, counted from 1, and its reference. */
    void addElement(NodeOrder order, IntSupplier row) {
        int[] listed = new int[order.type().nodeCount];
        Arrays.setAll(listed, place -> row.getAsInt());
        Elements elements = content.like(order.type());
        int element = elements.add(order.type(), elements.size() + 1L, order.arrange(place -> listed[place]));
        elements.addToGroup(row.getAsInt(), element);
    }

    private MeshContent finish() {
        for (Elements elements : content.byDimension) {
            elements.renumberNodes(0, vertex -> {
                if (vertex < 1 || vertex > content.nodeCount()) {
                    throw Faults.damaged(
                            "an element uses vertex " + vertex + ", and there are " + content.nodeCount() + ", from 1");
                }
                return vertex - 1;
            });
        }
        return content;
    }
}
