package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.Quantity;

/** Compares a steady flow's estimates with the tolerance, and refines where the errors of the columns that miss it come from. Collective. */
final class GoalRefinement {
    /** The enriched solution's own error is known only by its likely size. A run goes on until so many times that would do. */
    private static final double MARGIN = 2;

    /** A mesh that a limit keeps from growing by this factor is not worth a solve. */
    private static final double LEAST_LIMITED_GROWTH = 1.05;

    final Stagnation stagnation = new Stagnation();

    private final Adaptation adaptation;
    private final Communicator communicator;
    private final Remesher remesher;
    private final List<String> goals;

    /**
     * What follows from the estimates on one mesh.
     *
     * @param error the largest relative error; that of a column which counts as zero is taken against what the tolerance allows
     */
    record Verdict(Optional<Mesh> nextMesh, double error, List<Warning> warnings) {}

    GoalRefinement(Equations equations, Measurements measurements, Adaptation adaptation) {
        this.adaptation = adaptation;
        communicator = equations.communicator();
        remesher = new Remesher(equations, adaptation);
        goals = goals(equations, measurements, adaptation.quantities());
    }

    Verdict judge(int step, FlowSystem system, FlowSolution solution, Map<String, ErrorEstimate> estimates) {
        Map<String, ErrorEstimate> open = new LinkedHashMap<>();
        Map<String, ErrorEstimate> stagnant = new LinkedHashMap<>();
        List<Warning> warnings = new ArrayList<>();
        double worst = 0;
        for (String column : goals) {
            ErrorEstimate estimate = Objects.requireNonNull(estimates.get(column));
            worst = Math.max(worst, excess(estimate));
            if (estimate.obstacle().isPresent()) {
                warnings.add(new Warning(
                        Warning.TOLERANCE_MISSED,
                        column + " has no estimate, so it is not known to meet the tolerance"));
            } else if (excessWithMargin(estimate) <= 1) {
                stagnation.met(column);
            } else {
                // Unlike the estimate, the sum of the shares' sizes is never small by chance.
                double size = estimate.error()
                        + communicator.sum(Arrays.stream(estimate.byCell()).sum());
                (stagnation.missed(column, step, size) ? stagnant : open).put(column, estimate);
            }
        }
        Optional<Mesh> next = Optional.empty();
        if (!open.isEmpty()) {
            Remesher.Proposal proposal = propose(system, solution, open.values());
            int cells = system.space().mesh().partition().globalCellCount();
            next = proposal.mesh()
                    .filter(mesh -> proposal.limit().isEmpty() || mesh.cellCount() >= LEAST_LIMITED_GROWTH * cells);
            open.values().removeIf(estimate -> excess(estimate) <= 1);
            if (next.isEmpty() && !open.isEmpty()) {
                warnings.add(missed(
                        open,
                        proposal.limit()
                                .map(limit -> "the mesh has reached the limit of " + limit)
                                .orElse("no cell was marked for refinement")));
            }
        }
        stagnant.values().removeIf(estimate -> excess(estimate) <= 1);
        if (!stagnant.isEmpty()) {
            warnings.add(missed(
                    stagnant,
                    "the error has not fallen in " + Stagnation.CYCLES
                            + " refinements. Such a quantity may have no finite"
                            + " value, as the force on a wall where the given velocity jumps has none, and the estimate"
                            + " then means nothing; or the tolerance is below that of the nonlinear solve"));
        }
        regularization(estimates).ifPresent(warnings::add);
        return new Verdict(next, worst * adaptation.tolerance(), next.isEmpty() ? warnings : List.of());
    }

    /** Returns the error over what the tolerance allows. */
    private double excess(ErrorEstimate estimate) {
        return estimate.error() == 0 ? 0 : estimate.error() / estimate.allowedError(adaptation.tolerance());
    }

    private double excessWithMargin(ErrorEstimate estimate) {
        double known = estimate.error() == 0 ? 1 : Math.pow(estimate.correction() / estimate.error(), 2);
        return excess(estimate) * Math.sqrt(known + MARGIN * MARGIN * (1 - known));
    }

    private Remesher.Proposal propose(FlowSystem system, FlowSolution solution, Collection<ErrorEstimate> open) {
        double tolerance = adaptation.tolerance();
        if (adaptation.indicator().isPresent()) {
            double norm = system.velocityNorm(solution.atEnd().coefficients());
            return remesher.propose(
                    system,
                    Remesher.errorsOf(adaptation.indicator().get(), system, solution, norm),
                    adaptation.marking().orElse(GoalMarking.FOR_OTHER_ERRORS),
                    tolerance);
        }
        double[] errors = new double[system.space().mesh().partition().globalCellCount()];
        GoalMarking usual = new GoalMarking();
        for (ErrorEstimate estimate : open) {
            double[] shares = Remesher.gathered(system.space(), estimate.byCell());
            if (adaptation.marking().isPresent()) {
                Vectors.add(tolerance / estimate.allowedError(tolerance), shares, errors);
            } else {
                usual.raise(errors, shares, excessWithMargin(estimate));
            }
        }
        return remesher.propose(system, errors, adaptation.marking().orElse(usual), tolerance);
    }

    private Warning missed(Map<String, ErrorEstimate> columns, String reason) {
        return new Warning(
                Warning.TOLERANCE_MISSED,
                "the tolerance " + adaptation.tolerance() + " is missed by "
                        + columns.entrySet().stream()
                                .map(column -> column.getKey() + " = " + column.getValue())
                                .collect(Collectors.joining(", "))
                        + ": " + reason);
    }

    private Optional<Warning> regularization(Map<String, ErrorEstimate> estimates) {
        List<String> changes = new ArrayList<>();
        estimates.forEach((column, estimate) -> {
            if (goals.contains(column)
                    && Math.abs(estimate.regularization()) > estimate.allowedError(adaptation.tolerance())) {
                changes.add(String.format(Locale.ROOT, "%.2g to %s", estimate.regularization(), column));
            }
        });
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Warning(
                                Warning.REGULARIZATION,
                                "the law's regularization adds about " + String.join(", ", changes)
                                        + ", which is more than the tolerance allows the mesh; no refinement removes that, so lower it"));
    }

    /** Returns the named columns, or else all that can be estimated. */
    private static List<String> goals(Equations equations, Measurements measurements, List<String> named) {
        for (String column : named) {
            if (!measurements.columns().contains(column)) {
                throw new InvalidInputException("the mesh is to be adapted to \"" + column
                        + "\", which is no column; give some of " + String.join(", ", measurements.columns()));
            }
        }
        List<String> goals = new ArrayList<>();
        List<String> refused = new ArrayList<>();
        for (Quantity quantity : measurements.quantities()) {
            for (String column : quantity.columns(equations.problem())) {
                if (named.isEmpty() || named.contains(column)) {
                    quantity.obstacleToEstimate()
                            .ifPresentOrElse(reason -> refused.add(column + ": " + reason), () -> goals.add(column));
                }
            }
        }
        if (goals.isEmpty() || !(named.isEmpty() || refused.isEmpty())) {
            throw new InvalidInputException(
                    "the mesh cannot be adapted to " + refused.get(0) + "; adapt it to another quantity");
        }
        return goals;
    }
}
