package org.rheoslab.fem.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the shape of an Abaqus element from its name, in which a family is followed by the number of nodes. */
final class AbaqusElements {
    private static final String CENTERS = "01234567 0123 4567 0145 1256 2367 0347";
    private static final String SUFFIX = "(?:[A-Z]\\w*)?";
    /** The names of the elements of dimension 1, 2 and 3. */
    private static final Pattern[] FAMILIES = {
        Pattern.compile("(?:T2D|T3D|R2D|DC1D|DCC1D|AC1D)(\\d)" + SUFFIX),
        Pattern.compile("(?:CPS|CPEG?|CG?AX|DCAX|ACAX|(?:DCC?|AC|EMC)2D|(?:M|SFM|R)3D|STRI|D?S)(\\d)5?" + SUFFIX),
        Pattern.compile("(?:C|DCC?|AC|FC?|EMC|EC|QC?)3D(\\d{1,2})" + SUFFIX)
    };

    private static final Pattern BEAM = Pattern.compile("B[23]([123])" + SUFFIX);
    private static final Pattern NO_EXTENT =
            Pattern.compile("(MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN|GAP|DCOUP|JOINT).*");
    private static final Pattern PYRAMID = Pattern.compile("[A-Z]+3D(5|13)" + SUFFIX);

    private AbaqusElements() {}

    /** Returns the shape of a type, or null if it is not read. */
    static @Nullable NodeOrder of(String name) {
        Matcher beam = BEAM.matcher(name);
        if (beam.matches()) {
            return order(beam.group(1).equals("2") ? ElementType.LINE3 : ElementType.LINE);
        }
        for (int dimension = 1; dimension <= FAMILIES.length; dimension++) {
            Matcher family = FAMILIES[dimension - 1].matcher(name);
            if (family.matches()) {
                ElementType type = ElementType.withNodes(dimension, Integer.parseInt(family.group(1)));
                return type == null ? null : order(type);
            }
        }
        return null;
    }

    /**
     * Returns the shape of an element that lists so many nodes, or null. A beam may list one more, which orients it, and
     * Gmsh lists a prism of 18 nodes, in its own order, as one of 6.
     */
    static @Nullable NodeOrder withNodes(NodeOrder declared, int count) {
        ElementType type = declared.type();
        if (count == type.nodeCount || (type.dimension == 1 && count == type.nodeCount + 1)) {
            return declared;
        }
        return type == ElementType.PRISM && count == ElementType.PRISM18.nodeCount
                ? NodeOrder.of(ElementType.PRISM18)
                : null;
    }

    /** Returns whether a type is a point mass, a spring or the like, which is no part of the mesh. */
    static boolean hasNoExtent(String name) {
        return NO_EXTENT.matcher(name).matches();
    }

    static String refusal(String name) {
        return "element type " + Faults.quoted(name) + " is "
                + (PYRAMID.matcher(name).matches()
                        ? Faults.PYRAMID
                        : "not known; use continuum elements, such as CPS3, CPS4, C3D4, C3D6, C3D8 or C3D10");
    }

    private static NodeOrder order(ElementType type) {
        return type == ElementType.LINE3 ? NodeOrder.of(type, "0 01 1") : NodeOrder.byRings(type, CENTERS);
    }
}
