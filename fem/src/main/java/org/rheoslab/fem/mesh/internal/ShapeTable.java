package org.rheoslab.fem.mesh.internal;

import java.util.Arrays;
import org.rheoslab.core.math.LagrangeBasis;
import org.rheoslab.core.math.Quadrature;

/** The shape functions of Q(degree) on Gauss-Lobatto nodes and their derivatives, tabulated at reference points. */
public final class ShapeTable {
    private final int dimension;
    private final int nodeCount;
    private final LagrangeBasis basis;
    private final double[] lineValues;
    private final double[] lineDerivatives;
    private final double[] values;
    private final double[] derivatives;

    /** Tabulates at {@code points[point * dimension + axis]}. */
    public ShapeTable(int dimension, int degree, double[] points) {
        this.dimension = dimension;
        basis = new LagrangeBasis(Quadrature.lobatto(degree + 1).points());
        nodeCount = TensorGrid.size(degree + 1, dimension);
        lineValues = new double[degree + 1];
        lineDerivatives = new double[degree + 1];
        values = new double[points.length / dimension * nodeCount];
        derivatives = new double[values.length * dimension];
        for (int point = 0; point < pointCount(); point++) {
            move(point, points, point * dimension);
        }
    }

    /** Tabulates one point anew, at the coordinates that begin at {@code ref[offset]}. */
    public void move(int point, double[] ref, int offset) {
        int first = point * nodeCount;
        values[first] = 1;
        for (int by = 0; by < dimension; by++) {
            derivatives[first * dimension + by * nodeCount] = 1;
        }
        for (int axis = 0, filled = 1; axis < dimension; axis++, filled *= basis.size()) {
            for (int i = 0; i < basis.size(); i++) {
                lineValues[i] = basis.value(i, ref[offset + axis]);
                lineDerivatives[i] = basis.derivative(i, ref[offset + axis]);
            }
            multiplyOut(values, first, filled, lineValues);
            for (int by = 0; by < dimension; by++) {
                multiplyOut(
                        derivatives,
                        first * dimension + by * nodeCount,
                        filled,
                        by == axis ? lineDerivatives : lineValues);
            }
        }
    }

    /** Returns the number of points. */
    public int pointCount() {
        return values.length / nodeCount;
    }

    /** Returns the number of shape functions. */
    public int nodeCount() {
        return nodeCount;
    }

    /** Returns a shape function's value. */
    public double value(int point, int node) {
        return values[point * nodeCount + node];
    }

    /** Returns a shape function's derivative by one reference coordinate. */
    public double derivative(int point, int node, int axis) {
        return derivatives[(point * dimension + axis) * nodeCount + node];
    }

    /** Writes the value of the field with the given {@code nodal[node * components + component]}. */
    public void interpolate(int point, double[] nodal, int components, double[] out) {
        for (int component = 0; component < components; component++) {
            out[component] = nodal[component] + change(values, point * nodeCount, nodal, component, components);
        }
    }

    /** Writes that field's reference derivatives, {@code out[component * dimension + axis]}. */
    public void differentiate(int point, double[] nodal, int components, double[] out) {
        for (int component = 0; component < components; component++) {
            int first = point * dimension * nodeCount;
            int third = first + (dimension - 1) * nodeCount;
            double base = nodal[component];
            // All axes go in one pass. With two, the last is simply done twice.
            double alongFirst = 0;
            double alongSecond = 0;
            double alongLast = 0;
            for (int node = 1, second = Math.min(third, first + nodeCount); node < nodeCount; node++) {
                double difference = nodal[node * components + component] - base;
                alongFirst += derivatives[first + node] * difference;
                alongSecond += derivatives[second + node] * difference;
                alongLast += derivatives[third + node] * difference;
            }
            out[component * dimension] = alongFirst;
            out[component * dimension + Math.min(1, dimension - 1)] = alongSecond;
            out[component * dimension + dimension - 1] = alongLast;
        }
    }

    /** Returns the values of all shape functions at a point. */
    public double[] values(int point) {
        return Arrays.copyOfRange(values, point * nodeCount, (point + 1) * nodeCount);
    }

    // Differences from the first node keep the digits of a small cell that lies far from the origin.
    private double change(double[] table, int first, double[] nodal, int component, int components) {
        double base = nodal[component];
        double sum = 0;
        for (int node = 1; node < nodeCount; node++) {
            sum += table[first + node] * (nodal[node * components + component] - base);
        }
        return sum;
    }

    private static void multiplyOut(double[] table, int first, int filled, double[] line) {
        for (int i = line.length - 1; i >= 0; i--) {
            for (int j = 0; j < filled; j++) {
                table[first + i * filled + j] = table[first + j] * line[i];
            }
        }
    }
}
