package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.flow.discrete.DualWeightedResidual;
import org.rheoslab.flow.problem.HeatCondition;

/**
 * Collects the derivative of one column by the unknowns of a steady flow, and the size that such a column typically has. Each
 * method adds one way of measuring. Collective.
 */
final class Sensitivity {
    private final FlowSolution solution;
    private final FlowField field;
    private final DualWeightedResidual.Derivative derivative;
    private final TypicalSizes sizes;
    private double factor = 1;
    private double scale;

    Sensitivity(FlowSolution solution, DualWeightedResidual.Derivative derivative, TypicalSizes sizes) {
        this.solution = solution;
        this.derivative = derivative;
        this.sizes = sizes;
        field = solution.atEnd();
    }

    DualWeightedResidual.Derivative derivative() {
        return derivative;
    }

    /** Returns the typical size, which is not finite if the derivative is not. */
    double scale() {
        return scale;
    }

    FlowField field() {
        return field;
    }

    /** Multiplies all that is added from now on. */
    Sensitivity times(double other) {
        factor *= other;
        return this;
    }

    void atPoint(double[] position, ToDoubleFunction<FlowPoint> function) {
        PointEvaluator at = new PointEvaluator(field.space());
        int finder = FlowPoint.finder(field, position, at);
        pointwise(slopes -> {
            if (finder == field.communicator().rank()) {
                slopes.add(at, factor, function);
            }
        });
    }

    void overCells(IntPredicate cells, ToDoubleFunction<FlowPoint> function) {
        pointwise(slopes -> field.rule().overCells((at, weight) -> {
            if (cells.test(at.cell())) {
                slopes.add(at, factor * weight, function);
            }
        }));
    }

    /** The function also gets the outward normal. */
    void overBoundary(String boundary, ToDoubleBiFunction<FlowPoint, double[]> function) {
        pointwise(slopes -> field.rule()
                .overBoundary(
                        field.mesh().boundaryId(boundary),
                        (at, normal, weight) ->
                                slopes.add(at, factor * weight, point -> function.applyAsDouble(point, normal))));
    }

    void meanPressure(String boundary) {
        times(1 / area(boundary)).overBoundary(boundary, (point, normal) -> point.pressure());
    }

    void flowRate(String boundary) {
        overBoundary(boundary, (point, normal) -> {
            double rate = 0;
            for (int axis = 0; axis < normal.length; axis++) {
                rate += point.velocity(axis) * normal[axis];
            }
            return rate;
        });
    }

    void surfaceForce(String boundary, int axis) {
        double[] traction = new double[field.mesh().dimension()];
        if (!isRadial(axis)) {
            overBoundary(boundary, (point, normal) -> {
                point.wallTraction(normal, traction);
                return traction[axis];
            });
            scale += Math.abs(factor) * sizes.stress() * area(boundary);
        }
    }

    void force(String boundary, int axis) {
        if (!isRadial(axis)) {
            reaction(boundary, load(boundary).weights((position, weight) -> weight[axis] = 1));
        }
    }

    void torque(String boundary, double[] about, int axis) {
        reaction(boundary, load(boundary).torqueWeights(about, axis));
    }

    void wallShear(String boundary) {
        reaction(boundary, load(boundary).meanShearWeights(field));
    }

    void heatFlow(String boundary) {
        int id = field.mesh().boundaryId(boundary);
        HeatCondition condition = field.problem().heatCondition(id);
        if (condition instanceof HeatCondition.Temperature) {
            derivative.addFreeResidual(scaled(HeatFlows.weights(field, id)));
        } else if (condition instanceof HeatCondition.Transfer transfer) {
            double[] position = new double[field.mesh().dimension()];
            overBoundary(boundary, (point, normal) -> {
                Arrays.setAll(position, point::position);
                return transfer.coefficient().evaluate(position, 0)
                        * (point.temperature() - transfer.ambient().evaluate(position, 0));
            });
        }
        scale += Math.abs(factor)
                * HeatFlows.conductivity(field)
                * sizes.temperature()
                / sizes.length()
                * area(boundary);
    }

    void drivingForce() {
        derivative.addDrivingForce(factor);
        scale += Math.abs(factor) * sizes.stress() / sizes.length();
    }

    private void pointwise(Consumer<PointSlopes> visit) {
        PointSlopes slopes = new PointSlopes(field, sizes);
        visit.accept(slopes);
        derivative.addCellSums(slopes.sums);
        scale += field.communicator().sum(slopes.scale);
    }

    private void reaction(String boundary, double[] weights) {
        derivative.addReaction(field.mesh().boundaryId(boundary), scaled(weights));
        Communicator communicator = field.communicator();
        double lever = communicator.max(Arrays.stream(weights, 0, field.space().ownedSize())
                .map(Math::abs)
                .max()
                .orElse(0));
        scale += Math.abs(factor) * lever * sizes.stress() * area(boundary);
    }

    private WallLoad load(String boundary) {
        return solution.wallLoad(boundary, 0);
    }

    /** Radial forces cancel over a revolution. */
    private boolean isRadial(int axis) {
        return field.mesh().isAxisymmetric() && axis == 1;
    }

    private double area(String boundary) {
        return field.rule().integrateOverBoundary(boundary, (at, normal) -> 1);
    }

    private double[] scaled(double[] weights) {
        return Arrays.stream(weights).map(weight -> factor * weight).toArray();
    }
}
