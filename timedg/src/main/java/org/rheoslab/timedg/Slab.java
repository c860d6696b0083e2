package org.rheoslab.timedg;

import org.rheoslab.core.Require;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.LagrangeBasis;

/**
 * The solution on one step: a polynomial in time. The arrays are shared, not copied; a {@link TimeMarcher} never
 * changes those of a slab that it has handed out.
 *
 * @param basis the basis in time
 * @param step the interval of time
 * @param previous the spatial vector with which the step before ended
 * @param values the interleaved slab vector
 */
public record Slab(RadauBasis basis, TimeStep step, double[] previous, double[] values) {
    /** Checks the lengths. */
    public Slab {
        Require.length("the slab vector", values, basis.slabLength(previous));
    }

    /** Returns the slab that keeps one value throughout. */
    public static Slab constant(RadauBasis basis, TimeStep step, double[] value) {
        double[] values = new double[basis.slabLength(value)];
        basis.spread(value, values);
        return new Slab(basis, step, value, values);
    }

    /** Returns the value at a time, as a new spatial vector. Outside the step this extrapolates. */
    public double[] valueAt(double time) {
        return time == step.end() ? endValue() : combination(0, basis.values(partOfStep(time)));
    }

    /** Returns the value at the end of the step, as a new spatial vector. */
    public double[] endValue() {
        double[] value = new double[previous.length];
        basis.getNode(basis.degree(), values, value);
        return value;
    }

    /** Returns the value just after the start minus {@link #previous}, which is of order {@code k + 1} in the step. */
    public double[] jump() {
        return combination(-1, basis.inflow());
    }

    /** Returns the slab vector of this polynomial on another step, of any length. */
    public double[] extrapolate(TimeStep next) {
        return extrapolate(next, Workers.serial());
    }

    @Override
    public String toString() {
        return "Slab[step=" + step + ", degree=" + basis.degree() + ", spatialUnknowns=" + previous.length + "]";
    }

    double[] extrapolate(TimeStep next, Workers workers) {
        double[] result = new double[values.length];
        double[] nodes = basis.nodes();
        for (int node = 0; node < nodes.length; node++) {
            combine(0, basis.values(partOfStep(next.timeAt(nodes[node]))), result, node, nodes.length, workers);
        }
        return result;
    }

    /** Does as {@link #extrapolate(TimeStep)}, with the polynomial of one more degree that also starts at {@link #previous}. */
    double[] extrapolateContinuous(TimeStep next, Workers workers) {
        double[] nodes = basis.nodes();
        double[] withStart = new double[nodes.length + 1];
        System.arraycopy(nodes, 0, withStart, 0, nodes.length);
        LagrangeBasis continuous = new LagrangeBasis(withStart);
        double[] result = new double[values.length];
        double[] weights = new double[nodes.length];
        for (int node = 0; node < nodes.length; node++) {
            double s = partOfStep(next.timeAt(nodes[node]));
            for (int j = 0; j < nodes.length; j++) {
                weights[j] = continuous.value(j, s);
            }
            combine(continuous.value(nodes.length, s), weights, result, node, nodes.length, workers);
        }
        return result;
    }

    private double partOfStep(double time) {
        return (Require.finite("the time", time) - step.start()) / step.length();
    }

    private double[] combination(double ofPrevious, double[] ofNodes) {
        double[] result = new double[previous.length];
        combine(ofPrevious, ofNodes, result, 0, 1, Workers.serial());
        return result;
    }

    /** Sums differences from the end value, so that an unknown that is constant in time stays so to the last bit. */
    private void combine(
            double ofPrevious, double[] ofNodes, double[] result, int offset, int stride, Workers workers) {
        int last = ofNodes.length - 1;
        double total = ofPrevious;
        for (double weight : ofNodes) {
            total += weight;
        }
        double ofEnd = Math.rint(total);
        workers.forRanges(previous.length, (part, from, to) -> {
            for (int dof = from; dof < to; dof++) {
                int first = dof * ofNodes.length;
                double end = values[first + last];
                double change = ofPrevious * (previous[dof] - end);
                for (int j = 0; j < last; j++) {
                    change += ofNodes[j] * (values[first + j] - end);
                }
                result[dof * stride + offset] = ofEnd * end + change;
            }
        });
    }
}
