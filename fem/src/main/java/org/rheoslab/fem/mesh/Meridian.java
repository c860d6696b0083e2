package org.rheoslab.fem.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.Points;

/** The half plane {@code y >= 0} in which an axisymmetric mesh lies. */
final class Meridian {
    /** A radius below this part of its cell's radial size is rounding. */
    private static final double ROUNDING = 1e-7;

    private static final int NODES_PER_AXIS = 3;

    private Meridian() {}

    static void require(Mesh mesh) {
        if (mesh.dimension() != 2) {
            throw new InvalidInputException(
                    "the mesh is in 3D and so cannot be axisymmetric; give half a section in 2D, with x as the axis");
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double[] nodes = nodes(mesh, cell);
            for (int node = 0; node < nodes.length; node += 2) {
                if (nodes[node + 1] < -rounding(nodes)) {
                    throw new InvalidInputException("the axisymmetric mesh has a negative radius at "
                            + Points.text(Arrays.copyOfRange(nodes, node, node + 2))
                            + "; x is the axis and y the radius, so mesh only the half with y >= 0");
                }
            }
            for (int face = 0; face < 4; face++) {
                requireAxialPeriod(mesh, cell, face, nodes);
            }
        }
    }

    static boolean isOnAxis(Mesh mesh, int cell, int face) {
        double[] nodes = nodes(mesh, cell);
        int[] aligned = mesh.faceAlignedNodes(cell, face, NODES_PER_AXIS);
        return IntStream.range(0, NODES_PER_AXIS)
                .allMatch(i -> Math.abs(nodes[2 * aligned[i * NODES_PER_AXIS] + 1]) <= rounding(nodes));
    }

    private static void requireAxialPeriod(Mesh mesh, int cell, int face, double[] nodes) {
        if (mesh.boundaryId(cell, face) >= 0 && mesh.neighbor(cell, face) >= 0) {
            double[] others = nodes(mesh, mesh.neighbor(cell, face));
            double here = nodes[2 * mesh.faceAlignedNodes(cell, face, NODES_PER_AXIS)[0] + 1];
            double there = others[2 * mesh.neighborAlignedNodes(cell, face, NODES_PER_AXIS)[0] + 1];
            // Periodic faces match less closely than a node meets the axis.
            if (Math.abs(here - there) > 1e4 * rounding(nodes)) {
                throw new InvalidInputException("the periodic boundary \""
                        + mesh.boundaryNames().get(mesh.boundaryId(cell, face)) + "\" joins the radius "
                        + Points.number(here) + " to " + Points.number(there)
                        + "; an axisymmetric mesh can repeat only along x");
            }
        }
    }

    private static double[] nodes(Mesh mesh, int cell) {
        double[] nodes = new double[2 * NODES_PER_AXIS * NODES_PER_AXIS];
        mesh.nodePositions(cell, NODES_PER_AXIS - 1, nodes);
        return nodes;
    }

    private static double rounding(double[] nodes) {
        double size = 0;
        for (int i = 3; i < nodes.length; i += 2) {
            size = Math.max(size, Math.abs(nodes[i] - nodes[1]));
        }
        return ROUNDING * size;
    }
}
