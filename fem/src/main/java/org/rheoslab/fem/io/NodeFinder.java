package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.rheoslab.fem.mesh.internal.Points;

/** Finds nodes by position. They are sorted along a skew direction, in which no mesh has a layer of nodes. */
final class NodeFinder {
    private static final double[] DIRECTION = {0.7390851332, 0.5671432904, 0.3635127531};

    private final double[] coordinates;
    private final int[] nodes;
    private final double[] heights;
    private final double magnitude;

    /** Looks among the given nodes only. */
    NodeFinder(MeshContent content, int[] candidates) {
        coordinates = content.coordinates.elements();
        nodes = candidates.clone();
        IntArrays.mergeSort(nodes, (a, b) -> Double.compare(height(coordinates, a), height(coordinates, b)));
        heights = Arrays.stream(nodes)
                .mapToDouble(node -> height(coordinates, node))
                .toArray();
        magnitude = Arrays.stream(nodes)
                .mapToDouble(node -> Points.distance(3, coordinates, node, new double[3], 0))
                .max()
                .orElse(0);
    }

    /** Returns the greatest distance of a node from the origin, which sets the size of rounding errors. */
    double magnitude() {
        return magnitude;
    }

    /** Returns the node nearest to one of some points, or -1 if none is within a distance. */
    int nearest(double[] points, int point, double within) {
        double height = height(points, point);
        int found = Arrays.binarySearch(heights, height);
        int above = found < 0 ? -found - 1 : found;
        int below = above - 1;
        int nearest = -1;
        double best = within;
        while (true) {
            double up = above < nodes.length ? heights[above] - height : Double.POSITIVE_INFINITY;
            double down = below >= 0 ? height - heights[below] : Double.POSITIVE_INFINITY;
            if (!(Math.min(up, down) < best)) {
                return nearest;
            }
            int node = nodes[up <= down ? above++ : below--];
            double distance = Points.distance(3, coordinates, node, points, point);
            if (distance < best) {
                best = distance;
                nearest = node;
            }
        }
    }

    /** Returns for each node, by its index, one node that stands for all those within a distance of it. */
    int[] representatives(int nodeCount, double within) {
        int[] representatives = new int[nodeCount];
        Arrays.setAll(representatives, node -> node);
        for (int i = 0; i < nodes.length; i++) {
            for (int j = i - 1; j >= 0 && heights[i] - heights[j] <= within; j--) {
                if (Points.distance(3, coordinates, nodes[i], coordinates, nodes[j]) <= within) {
                    representatives[nodes[i]] = representatives[nodes[j]];
                    break;
                }
            }
        }
        return representatives;
    }

    private static double height(double[] points, int point) {
        return DIRECTION[0] * points[3 * point]
                + DIRECTION[1] * points[3 * point + 1]
                + DIRECTION[2] * points[3 * point + 2];
    }
}
