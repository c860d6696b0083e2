package org.rheoslab.flow.result;

import java.util.function.ToDoubleFunction;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;

/** Sums up the derivatives of functions of a {@link FlowPoint} by the unknowns, from central differences at each point. */
final class PointSlopes {
    private static final double RELATIVE_STEP = 1e-5;

    /** What the cells have given to each unknown. */
    final double[] sums;

    /** By how much the functions would change if all variables changed by their typical sizes. */
    double scale;

    private final FlowField field;
    private final Space space;
    private final TypicalSizes sizes;
    private final FlowPoint point;
    private final int axes;
    private final int velocities;
    private final double[] values;
    private final double[] derivatives;
    private final double[] pressure = new double[1];
    private final double[] byDerivative;

    PointSlopes(FlowField field, TypicalSizes sizes) {
        this.field = field;
        this.sizes = sizes;
        space = field.space();
        point = field.newPoint();
        sums = new double[space.size()];
        axes = space.mesh().dimension();
        velocities = space.element().velocities();
        values = new double[space.element().components()];
        derivatives = new double[velocities * axes];
        byDerivative = new double[axes];
    }

    /** Adds a multiple of the derivative of a function at the point where an evaluator stands. */
    void add(PointEvaluator at, double weight, ToDoubleFunction<FlowPoint> function) {
        at.values(field.values(), values);
        at.gradients(field.values(), derivatives);
        pressure[0] = at.pressure(field.values());
        // The viscosity may change on the scale of the local strain, however small that is.
        double rate = Vectors.length(derivatives) + RELATIVE_STEP * sizes.speed() / sizes.length();
        for (int c = 0; c < values.length; c++) {
            double size = c < velocities ? sizes.speed() : sizes.temperature();
            double byValue = weight * slope(at, function, values, c, size + Math.abs(values[c]));
            scale += Math.abs(byValue) * size;
            for (int axis = 0; axis < axes; axis++) {
                byDerivative[axis] =
                        c < velocities ? weight * slope(at, function, derivatives, c * axes + axis, rate) : 0;
            }
            addToNodes(at, c, byValue);
        }
        double byPressure = weight * slope(at, function, pressure, 0, sizes.stress() + Math.abs(pressure[0]));
        for (int j = 0; j < space.pressuresPerCell(); j++) {
            sums[space.pressureDof(at.cell(), j)] += byPressure * at.pressureShape(j);
        }
        double withoutLevel = weight * evaluate(at, function) - byPressure * sizes.meanPressure();
        scale += Math.abs(byPressure) * sizes.stress() + Math.abs(withoutLevel);
    }

    private void addToNodes(PointEvaluator at, int component, double byValue) {
        boolean readsGradient = Vectors.length(byDerivative) != 0;
        for (int node = 0; node < space.nodesPerCell(); node++) {
            double sum = byValue * at.shape(node);
            for (int axis = 0; readsGradient && axis < axes; axis++) {
                sum += byDerivative[axis] * at.shapeGradient(node, axis);
            }
            sums[space.nodeDof(at.cell(), node) + component] += sum;
        }
    }

    private double slope(
            PointEvaluator at, ToDoubleFunction<FlowPoint> function, double[] variables, int index, double size) {
        double step = RELATIVE_STEP * (size > 0 ? size : 1);
        double kept = variables[index];
        variables[index] = kept + step;
        double above = evaluate(at, function);
        variables[index] = kept - step;
        double below = evaluate(at, function);
        variables[index] = kept;
        double slope = (above - below) / (2 * step);
        scale += Double.isFinite(slope) ? 0 : Double.NaN;
        return slope;
    }

    private double evaluate(PointEvaluator at, ToDoubleFunction<FlowPoint> function) {
        return function.applyAsDouble(point.set(at, values, derivatives, pressure[0]));
    }
}
