package org.rheoslab.fem.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * Another geometry, bent onto curved walls by transfinite interpolation.
 *
 * <p>A cell's parts (vertices, edges, faces) are the nodes of its {@code 3^d} grid: index 1 on an axis means that the
 * part extends along it. Vertices first, each part on a wall adds the shift that takes it there, fading linearly to the
 * far side of the cell. A shift depends on its part alone, so cells that share the part stay joined. A part in a
 * boundary layer is shifted to its own height above the wall, interpolated between its vertices.
 */
final class CurvedGeometry implements Geometry {
    private final Geometry inner;
    private final Map<Integer, Curve> curves;
    private final int dimension;
    private final int[] firstPart;
    private final List<Part> parts = new ArrayList<>();

    private record Part(int node, WallContact contact, double[] cornerHeights) {}

    private CurvedGeometry(Geometry inner, Map<Integer, Curve> curves, Topology topology, List<String> names) {
        this.inner = inner;
        this.curves = curves;
        dimension = topology.dimension;
        int perCell = TensorGrid.size(3, dimension);
        WallContacts contacts = new WallContacts(inner, topology, curves, names);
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
                WallContact contact = contacts.at(cell, node);
                if (contact != null) {
                    parts.add(new Part(node, contact, contacts.cornerHeights(cell)));
                }
            }
            firstPart[cell + 1] = parts.size();
        }
    }

    /** Returns a geometry in which more boundaries follow curves. */
    static Geometry attach(Geometry geometry, Topology topology, List<String> names, Map<Integer, Curve> added) {
        Map<Integer, Curve> curves = new TreeMap<>();
        Geometry inner = geometry;
        if (geometry instanceof CurvedGeometry curved) {
            curves.putAll(curved.curves);
            inner = curved.inner;
        }
        curves.putAll(added);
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
            part.contact.project(x, height(part, onPart));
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

    private double height(Part part, double[] ref) {
        double height = 0;
        for (int corner = 0; corner < part.cornerHeights.length; corner++) {
            double term = part.cornerHeights[corner];
            for (int axis = 0; axis < dimension; axis++) {
                term *= ((corner >> axis) & 1) == 1 ? ref[axis] : 1 - ref[axis];
            }
            height += term;
        }
        return height;
    }
}
