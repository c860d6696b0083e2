package org.rheoslab.fem.mesh;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * The ways in which a cell can lie against a face, and the node tables of each.
 *
 * <p>A link is {@code 8 * face + twist}. Coordinates {@code (s, t)} along the face become the cell's two tangential
 * coordinates, in ascending order of their axes: twist bit 0 reverses {@code s}, bit 1 reverses {@code t}, and then bit
 * 2 exchanges them. In 2D there is only {@code s}.
 */
final class FaceLinks {
    private static final int TWISTS = 8;
    private static final int MAX_NODES_PER_AXIS = 16;

    private final int dimension;
    private final AtomicReferenceArray<int[][]> tables = new AtomicReferenceArray<>(MAX_NODES_PER_AXIS + 1);

    FaceLinks(int dimension) {
        this.dimension = dimension;
    }

    static int link(int face, int twist) {
        return face * TWISTS + twist;
    }

    static int face(int link) {
        return link / TWISTS;
    }

    /** Returns whether two positively oriented cells so linked lie on opposite sides of their face. */
    static boolean onOppositeSides(int face, int link) {
        return (face / 2 + face + face(link) / 2 + face(link) + Integer.bitCount(link % TWISTS)) % 2 == 1;
    }

    /** Returns the link that leads back to {@code face} from the cell that {@code link} leads to. */
    static int reverse(int face, int link) {
        int twist = link % TWISTS;
        return link(face, twist == 5 || twist == 6 ? 11 - twist : twist);
    }

    int twistCount() {
        return dimension == 2 ? 2 : TWISTS;
    }

    /** Returns the cell's node at each place {@code depth + n * (s + n * t)}, where depth 0 is on the face. */
    int[] alignedNodes(int link, int n) {
        int[][] ofSize = tables.get(Require.inRange("nodes per axis", n, 1, MAX_NODES_PER_AXIS));
        if (ofSize == null) {
            ofSize = new int[link(2 * dimension, 0)][];
            for (int face = 0; face < 2 * dimension; face++) {
                for (int twist = 0; twist < twistCount(); twist++) {
                    ofSize[link(face, twist)] = tabulate(face, twist, n);
                }
            }
            tables.compareAndSet(n, null, ofSize);
            ofSize = tables.get(n);
        }
        return ofSize[link];
    }

    private int[] tabulate(int face, int twist, int n) {
        int normal = face / 2;
        int[] nodes = new int[TensorGrid.size(n, dimension)];
        for (int place = 0; place < nodes.length; place++) {
            for (int along = 0; along < dimension; along++) {
                boolean reversed = along == 0 ? face % 2 == 1 : (twist & along) != 0;
                int tangent = (twist & 4) == 0 ? along - 1 : 2 - along;
                int axis = along == 0 ? normal : tangent < normal ? tangent : tangent + 1;
                int index = TensorGrid.digit(place, n, along);
                nodes[place] += (reversed ? n - 1 - index : index) * TensorGrid.size(n, axis);
            }
        }
        return nodes;
    }
}
