package org.rheoslab.fem.mesh;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.internal.Points;
import org.rheoslab.fem.mesh.internal.SmallMatrix;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Another geometry, bent onto curved walls by transfinite interpolation.
 *
 * <p>A cell's parts (vertices, edges, faces) are the nodes of its {@code 3^d} grid: index 1 on an axis means that the
 * part extends along it. Vertices first, each part on a wall adds the shift that takes it there, fading linearly to the
 * far side of the cell. A shift depends on its part alone, so cells that share the part stay joined.
 */
final class CurvedGeometry implements Geometry {
    private static final double RADIUS_TOLERANCE = 0.01;
    private static final double FLATNESS = 1e-8;

    private final Geometry inner;
    private final Map<Integer, Curve> curves;
    private final int dimension;
    private final int[] firstPart;
    private final List<Part> parts = new ArrayList<>();

    private record Part(int node, WallContact contact) {}

    private CurvedGeometry(Geometry inner, Map<Integer, Curve> curves, Topology topology, List<String> names) {
        this.inner = inner;
        this.curves = curves;
        dimension = topology.dimension;
        int perCell = TensorGrid.size(3, dimension);
        int[] numbers = topology.nodeNumbers(3, false);
        Int2ObjectMap<WallContact> contacts = findContacts(topology, numbers, names);
        int[] verticesFirst = IntStream.range(0, perCell)
                .boxed()
                .sorted(Comparator.comparingLong(node -> IntStream.range(0, dimension)
                        .filter(axis -> TensorGrid.digit(node, 3, axis) == 1)
                        .count()))
                .mapToInt(Integer::intValue)
                .toArray();
        firstPart = new int[topology.cellCount() + 1];
        for (int cell = 0; cell < topology.cellCount(); cell++) {
            for (int node : verticesFirst) {
                WallContact contact = contacts.get(numbers[cell * perCell + node]);
                if (contact != null) {
                    parts.add(new Part(node, contact));
                }
            }
            firstPart[cell + 1] = parts.size();
        }
    }

    /** Returns a geometry in which one more boundary follows a curve. */
    static Geometry attach(Geometry geometry, Topology topology, List<String> names, int boundary, Curve curve) {
        Map<Integer, Curve> curves = new TreeMap<>();
        Geometry inner = geometry;
        if (geometry instanceof CurvedGeometry curved) {
            curves.putAll(curved.curves);
            inner = curved.inner;
        }
        curves.put(boundary, curve);
        return new CurvedGeometry(inner, curves, topology, names);
    }

    @Override
    public int degree(int cell) {
        return firstPart[cell] == firstPart[cell + 1] ? inner.degree(cell) : SMOOTH_DEGREE;
    }

    @Override
    public void position(int cell, double u, double v, double w, double[] out, int offset) {
        int first = firstPart[cell];
        int count = firstPart[cell + 1] - first;
        if (count == 0) {
            inner.position(cell, u, v, w, out, offset);
            return;
        }
        double[] ref = {u, v, w};
        double[] onPart = new double[3];
        double[] x = new double[dimension];
        double[] shifts = new double[count * dimension];
        for (int i = 0; i < count; i++) {
            Part part = parts.get(first + i);
            for (int axis = 0, rest = part.node; axis < dimension; axis++, rest /= 3) {
                onPart[axis] = rest % 3 == 1 ? ref[axis] : rest % 3 * 0.5;
            }
            blend(cell, onPart, shifts, i, x);
            System.arraycopy(x, 0, shifts, i * dimension, dimension);
            part.contact.project(x);
            for (int axis = 0; axis < dimension; axis++) {
                shifts[i * dimension + axis] = x[axis] - shifts[i * dimension + axis];
            }
        }
        blend(cell, ref, shifts, count, x);
        System.arraycopy(x, 0, out, offset, dimension);
    }

    // Writes the inner position plus the first shifts. On a part, the shift of an earlier one that is not its own
    // boundary must not count, although its weight there need not be zero.
    private void blend(int cell, double[] ref, double[] shifts, int count, double[] x) {
        inner.position(cell, ref[0], ref[1], ref[2], x, 0);
        int first = firstPart[cell];
        int target = first + count < firstPart[cell + 1] ? parts.get(first + count).node : TensorGrid.size(3, 3) / 2;
        for (int i = 0; i < count; i++) {
            double weight = 1;
            for (int axis = 0, rest = parts.get(first + i).node, own = target; axis < dimension; axis++) {
                weight *= rest % 3 == 0 ? 1 - ref[axis] : rest % 3 == 2 ? ref[axis] : own % 3 == 1 ? 1 : 0;
                rest /= 3;
                own /= 3;
            }
            for (int axis = 0; axis < dimension; axis++) {
                x[axis] += weight * shifts[i * dimension + axis];
            }
        }
    }

    private Int2ObjectMap<WallContact> findContacts(Topology topology, int[] numbers, List<String> names) {
        int perCell = TensorGrid.size(3, dimension);
        Int2ObjectMap<WallContact> contacts = new Int2ObjectOpenHashMap<>();
        for (boolean curvedPass : new boolean[] {true, false}) {
            for (int slot = 0; slot < topology.boundaryIds.length; slot++) {
                int boundary = topology.boundaryIds[slot];
                if (boundary < 0 || curves.containsKey(boundary) != curvedPass) {
                    continue;
                }
                int cell = slot / topology.facesPerCell;
                int[] aligned = topology.faceNodes(slot % topology.facesPerCell, 3);
                int[] nodes = IntStream.range(0, perCell / 3).map(i -> aligned[3 * i]).toArray();
                double[][] points = Arrays.stream(nodes).mapToObj(node -> innerNode(cell, node)).toArray(double[][]::new);
                Curve curve = curves.get(boundary);
                if (curve != null) {
                    requireNear(points, curve, names.get(boundary));
                    for (int node : nodes) {
                        contacts.computeIfAbsent(numbers[cell * perCell + node], number -> new WallContact()).add(curve);
                    }
                    continue;
                }
                double[] normal = normalIfFlat(points, innerNode(cell, aligned[perCell / 2]));
                for (int i = 0; i < nodes.length && normal.length > 0; i++) {
                    WallContact contact = contacts.get(numbers[cell * perCell + nodes[i]]);
                    if (contact != null) {
                        contact.addIfTransverse(points[i], normal);
                    }
                }
            }
        }
        return contacts;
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
        double[] normal = Arrays.stream(inverse, 0, dimension).map(x -> x / length).toArray();
        double tolerance = FLATNESS * SmallMatrix.columnLength(dimension, frame, 1);
        for (double[] x : points) {
            double height = IntStream.range(0, dimension).mapToDouble(i -> (x[i] - points[0][i]) * normal[i]).sum();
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
            double[] projected = points[i].clone();
            curve.project(projected);
            double gap = Points.distance(dimension, projected, 0, points[i], 0);
            boolean vertex = i % 3 != 1 && i / 3 != 1;
            nearest = vertex ? Math.min(nearest, gap) : nearest;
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
