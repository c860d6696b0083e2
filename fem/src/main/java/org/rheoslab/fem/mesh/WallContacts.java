package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.SmallMatrix;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/** Finds the vertices, edges and faces that bend with curved walls. Each is a node of its cells' {@code 3^d} grids. */
final class WallContacts {
    private static final double RADIUS_TOLERANCE = 0.01;
    private static final double FLATNESS = 1e-8;
    /** A cell takes up the bulge of a wall if it is this many times as thick; a thinner one passes the bulge on. */
    private static final double THICK = 2;

    private final Geometry inner;
    private final Topology topology;
    private final int dimension;
    private final int perCell;
    private final int[] numbers;
    private final Int2ObjectMap<WallContact> contacts = new Int2ObjectOpenHashMap<>();

    WallContacts(Geometry inner, Topology topology, Map<Integer, Curve> curves, List<String> names) {
        this.inner = inner;
        this.topology = topology;
        dimension = topology.dimension;
        perCell = TensorGrid.size(3, dimension);
        numbers = topology.nodeNumbers(3, false);
        curves.forEach((boundary, curve) ->
                slots(id -> id == boundary).forEach(slot -> addCurvedFace(slot, curve, names.get(boundary))));
        curves.forEach((boundary, curve) -> slots(id -> id == boundary).forEach(slot -> addLayers(slot, curve)));
        slots(id -> id >= 0 && !curves.containsKey(id)).forEach(this::addFlatFace);
    }

    @Nullable
    WallContact at(int cell, int node) {
        return contacts.get(numbers[cell * perCell + node]);
    }

    /** Returns the height above its curve of each vertex of a cell; zero for one that does not bend. */
    double[] cornerHeights(int cell) {
        return IntStream.range(0, perCell)
                .filter(node -> IntStream.range(0, dimension).allMatch(axis -> TensorGrid.digit(node, 3, axis) != 1))
                .mapToObj(node -> at(cell, node))
                .mapToDouble(contact -> contact == null ? 0 : contact.height)
                .toArray();
    }

    private IntStream slots(IntPredicate boundary) {
        return IntStream.range(0, topology.boundaryIds.length)
                .filter(slot -> boundary.test(topology.boundaryIds[slot]));
    }

    private void addCurvedFace(int slot, Curve curve, String name) {
        int cell = slot / topology.facesPerCell;
        int[] nodes = sheet(topology.faceNodes(slot % topology.facesPerCell, 3), 0);
        requireNear(points(cell, nodes), curve, name);
        for (int node : nodes) {
            contacts.computeIfAbsent(numbers[cell * perCell + node], number -> new WallContact(0))
                    .add(curve);
        }
    }

    /** Walks up the column of cells on a face of a convex wall, bending the far face of each one that is too thin. */
    private void addLayers(int wallSlot, Curve curve) {
        int cell = wallSlot / topology.facesPerCell;
        int link = FaceLinks.link(wallSlot % topology.facesPerCell, 0);
        int[] aligned = topology.faceLinks.alignedNodes(link, 3);
        double[] wall = heights(cell, sheet(aligned, 0), curve);
        double[] below = wall;
        while (true) {
            int[] nodes = sheet(aligned, 2);
            double[] above = heights(cell, nodes, curve);
            int slot = cell * topology.facesPerCell + (FaceLinks.face(link) ^ 1);
            boolean thin = false;
            for (int i = 0; i < nodes.length; i++) {
                WallContact contact = at(cell, nodes[i]);
                if (above[i] <= below[i] || (contact != null && !contact.isLayerOf(curve))) {
                    return;
                }
                thin |= above[i] - below[i] < -THICK * wall[i];
            }
            if (!thin || topology.boundaryIds[slot] >= 0) {
                return;
            }
            for (int i = 0; i < nodes.length; i++) {
                double height = above[i] - wall[i];
                contacts.computeIfAbsent(numbers[cell * perCell + nodes[i]], number -> new WallContact(height))
                        .add(curve);
            }
            cell = topology.neighbors[slot];
            link = topology.links[slot];
            aligned = carryOver(nodes, slot);
            below = above;
        }
    }

    /** Returns the neighbour's aligned nodes, with the places along the face in the order of the given face nodes. */
    private int[] carryOver(int[] faceNodes, int slot) {
        IntList own = IntList.of(topology.faceNodes(slot % topology.facesPerCell, 3));
        int[] across = topology.faceLinks.alignedNodes(topology.links[slot], 3);
        return IntStream.range(0, perCell)
                .map(place -> across[own.indexOf(faceNodes[place / 3]) + place % 3])
                .toArray();
    }

    private void addFlatFace(int slot) {
        int cell = slot / topology.facesPerCell;
        int[] aligned = topology.faceNodes(slot % topology.facesPerCell, 3);
        int[] nodes = sheet(aligned, 0);
        double[][] points = points(cell, nodes);
        double[] normal = normalIfFlat(points, innerNode(cell, perCell / 2));
        for (int i = 0; i < nodes.length && normal.length > 0; i++) {
            WallContact contact = at(cell, nodes[i]);
            if (contact != null) {
                contact.addIfTransverse(points[i], normal);
            }
        }
    }

    /** Returns the aligned nodes at one depth from their face. */
    private int[] sheet(int[] aligned, int depth) {
        return IntStream.range(0, perCell / 3).map(i -> aligned[3 * i + depth]).toArray();
    }

    private double[][] points(int cell, int[] nodes) {
        return Arrays.stream(nodes).mapToObj(node -> innerNode(cell, node)).toArray(double[][]::new);
    }

    private double[] heights(int cell, int[] nodes, Curve curve) {
        return Arrays.stream(points(cell, nodes)).mapToDouble(curve::height).toArray();
    }

    private double[] innerNode(int cell, int node) {
        double[] x = new double[dimension];
        inner.position(cell, node % 3 * 0.5, node / 3 % 3 * 0.5, TensorGrid.digit(node, 3, 2) * 0.5, x, 0);
        return x;
    }

    /** Returns the unit normal of a face, or no numbers if the face is not flat. */
    private double[] normalIfFlat(double[][] points, double[] inside) {
        double[] frame = new double[dimension * dimension];
        for (int i = 0; i < frame.length; i++) {
            int column = i % dimension;
            double[] end = column == 0 ? inside : points[2 * TensorGrid.size(3, column - 1)];
            frame[i] = end[i / dimension] - points[0][i / dimension];
        }
        double[] inverse = new double[frame.length];
        SmallMatrix.invert(dimension, frame, inverse);
        double length = Points.distance(dimension, inverse, 0, new double[dimension], 0);
        double[] normal =
                Arrays.stream(inverse, 0, dimension).map(x -> x / length).toArray();
        double tolerance = FLATNESS * SmallMatrix.columnLength(dimension, frame, 1);
        for (double[] x : points) {
            double height = IntStream.range(0, dimension)
                    .mapToDouble(i -> (x[i] - points[0][i]) * normal[i])
                    .sum();
            if (!(Math.abs(height) <= tolerance)) {
                return new double[0];
            }
        }
        return normal;
    }

    // A face cut from a straight-sided simplex has only one vertex on the curve; the rest of it lies on a chord.
    private void requireNear(double[][] points, Curve curve, String name) {
        double nearest = Double.POSITIVE_INFINITY;
        double farthest = 0;
        double size = 0;
        for (int i = 0; i < points.length; i++) {
            double gap = Math.abs(curve.height(points[i]));
            nearest = i % 3 != 1 && i / 3 != 1 ? Math.min(nearest, gap) : nearest;
            farthest = Math.max(farthest, gap);
            size = Math.max(size, Points.distance(dimension, points[i], 0, points[points.length - 1 - i], 0));
        }
        double slack = RADIUS_TOLERANCE * curve.radius();
        if (!(nearest <= slack && farthest <= slack + size * size / curve.radius())) {
            throw new InvalidInputException("boundary \"" + name + "\" does not lie on the " + curve + ": its face at "
                    + Points.text(points[points.length / 2]) + " is up to " + Points.number(farthest)
                    + " away; check the center and the radius, and give each round wall a boundary of its own");
        }
    }
}
