package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.flow.discrete.DualWeightedResidual;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Estimates the errors of a steady flow's quantities, with one adjoint solve for each column. Collective. */
final class Estimator {
    /** The enriched solution has an error of its own in each cell. This is that error over the cell's share. */
    private static final double UNCERTAINTY = 0.5;

    /** With a constant viscosity there are no yield surfaces or kinks, and the higher degree gains more. */
    private static final double NEWTONIAN_UNCERTAINTY = 0.15;

    private final FlowSolution solution;
    private final DualWeightedResidual residual;
    private final Map<ViscosityLaw, FlowSolution> enrichedByLaw = new HashMap<>();
    private final TypicalSizes sizes;

    private Estimator(FlowSolution solution, FlowSystem system) {
        this.solution = solution;
        residual = new DualWeightedResidual(system, solution.atEnd().values());
        sizes = TypicalSizes.of(solution.atEnd());
    }

    static Map<String, ErrorEstimate> estimate(
            FlowSolution solution, FlowSystem system, List<Quantity> quantities, Predicate<String> wanted) {
        Map<String, ErrorEstimate> estimates = new LinkedHashMap<>();
        Estimator estimator = null;
        for (Quantity quantity : quantities) {
            List<String> columns = quantity.columns(solution.atEnd().problem());
            if (columns.stream().noneMatch(wanted)) {
                continue;
            }
            Map<String, Double> values = quantity.measure(solution, solution.endTime());
            for (String column : columns.stream().filter(wanted).toList()) {
                double value = Objects.requireNonNull(values.get(column));
                if (quantity.obstacleToEstimate().isPresent()) {
                    estimates.put(
                            column,
                            ErrorEstimate.none(
                                    value, quantity.obstacleToEstimate().get()));
                } else {
                    estimator = estimator == null ? new Estimator(solution, system) : estimator;
                    estimates.put(column, estimator.of(quantity, column, columns.indexOf(column), value));
                }
            }
        }
        return estimates;
    }

    private ErrorEstimate of(Quantity quantity, String column, int index, double value) {
        Sensitivity sensitivity = new Sensitivity(enriched(), residual.newDerivative(), sizes);
        quantity.differentiate(sensitivity, index);
        if (!Double.isFinite(value + sensitivity.scale())) {
            return ErrorEstimate.none(value, "it has no finite derivative by the flow");
        }
        DualWeightedResidual.Result result;
        try {
            result = residual.weigh(
                    () -> Objects.requireNonNull(quantity.measure(enriched(), 0).get(column)),
                    sensitivity.derivative());
        } catch (SolveFailedException e) {
            if (e.report().reason() == StopReason.INTERRUPTED) {
                throw e;
            }
            return ErrorEstimate.none(
                    value, "its adjoint solve failed: " + e.report().describe());
        }
        double correction = result.value() - value;
        double spread = Math.sqrt(solution.atEnd().communicator().sum(Vectors.dot(result.cells(), result.cells())));
        if (!Double.isFinite(correction + spread)) {
            return ErrorEstimate.none(value, "it is not finite in the flow of the next higher degree");
        }
        return new ErrorEstimate(
                value,
                correction,
                Math.hypot(
                        correction,
                        (residual.system().law() instanceof Newtonian ? NEWTONIAN_UNCERTAINTY : UNCERTAINTY) * spread),
                result.regularization(),
                sensitivity.scale(),
                Arrays.stream(result.cells()).map(Math::abs).toArray());
    }

    /** Returns the flow in the enriched space, with the law that the enriched system has now. */
    private FlowSolution enriched() {
        return enrichedByLaw.computeIfAbsent(
                residual.system().law(),
                law -> FlowSolution.steady(solution.atEnd().problem(), residual.system(), residual.coefficients()));
    }
}
