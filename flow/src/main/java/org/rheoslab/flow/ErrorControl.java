package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.FlowSolution;

/** Estimates the errors of each steady flow that is solved and, with a tolerance, has a {@link GoalRefinement} choose the next mesh. */
final class ErrorControl implements MeshControl {
    private static final String NO_MEMORY = "the estimate would not fit into memory; use a coarser mesh, or raise -Xmx";

    private final Equations equations;
    private final Measurements measurements;
    private final @Nullable GoalRefinement refinement;
    private final List<String> wanted;
    private Map<String, ErrorEstimate> estimates = Map.of();

    private Optional<GoalRefinement.Verdict> verdict = Optional.empty();

    /** The mesh of a flow whose estimate was interrupted. The run has not ended there. */
    private Optional<Mesh> unjudged = Optional.empty();

    /** Without {@code ofAll} only the adaptation's columns are estimated. */
    ErrorControl(Equations equations, Measurements measurements, @Nullable Adaptation adaptation, boolean ofAll) {
        if (!equations.schedule().isSteady()) {
            throw new InvalidInputException(
                    "errors are estimated for steady flows only; solve for the steady flow, or do without the estimate");
        } else if (measurements.columns().isEmpty()) {
            throw new InvalidInputException("there is no quantity whose error could be estimated;"
                    + " add the force, the probe or the integral that you want to know");
        }
        this.equations = equations;
        this.measurements = measurements;
        refinement = adaptation == null ? null : new GoalRefinement(equations, measurements, adaptation);
        wanted = ofAll || adaptation == null || adaptation.quantities().isEmpty()
                ? measurements.columns()
                : adaptation.quantities();
    }

    @Override
    public void look(int step, FlowSystem system, FlowSolution solution) {
        forget();
        Mesh mesh = system.space().mesh().part(Communicator.self());
        try {
            estimates = estimate(mesh, solution);
        } catch (SolveFailedException | InvalidInputException | CancellationException e) {
            if (isInterruption(e)) {
                unjudged = Optional.of(mesh);
                return;
            } else if (e instanceof InvalidInputException
                    && equations.communicator().size() > 1) {
                // The other ranks may not know of it.
                throw e;
            }
            estimates = none(solution, "with the next higher degree, " + e.getMessage());
        } catch (OutOfMemoryError e) {
            if (equations.communicator().size() > 1) {
                throw e;
            }
            // All that the estimate took is free again, and the flow is still a result.
            estimates = none(solution, NO_MEMORY);
        }
        if (refinement != null) {
            verdict = Optional.of(refinement.judge(step, system, solution, estimates));
        }
    }

    @Override
    public Optional<Mesh> nextMesh() {
        return unjudged.or(() -> verdict.flatMap(GoalRefinement.Verdict::nextMesh));
    }

    @Override
    public OptionalDouble error() {
        return verdict.stream()
                .mapToDouble(GoalRefinement.Verdict::error)
                .filter(Double::isFinite)
                .findAny();
    }

    @Override
    public Map<String, ErrorEstimate> estimates() {
        return estimates;
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        estimates.forEach((column, estimate) -> estimate.obstacle()
                .ifPresent(reason -> warnings.add(
                        new Warning(Warning.NOT_ESTIMATED, "the error of " + column + " is unknown: " + reason))));
        verdict.ifPresent(found -> warnings.addAll(found.warnings()));
        return warnings;
    }

    @Override
    public Checkpoint annotate(Checkpoint checkpoint) {
        return refinement == null ? checkpoint : refinement.stagnation.annotate(checkpoint);
    }

    @Override
    public void restore(Checkpoint checkpoint) {
        forget();
        if (refinement != null) {
            refinement.stagnation.restore(checkpoint);
        }
    }

    private void forget() {
        estimates = Map.of();
        unjudged = Optional.empty();
        verdict = Optional.empty();
    }

    private Map<String, ErrorEstimate> estimate(Mesh mesh, FlowSolution solution) {
        boolean fits = MemoryEstimate.mayFitWithEstimate(
                equations.problem().withMesh(mesh), equations.communicator().size(), equations.discretization());
        return equations.communicator().any(!fits)
                ? none(solution, NO_MEMORY)
                : solution.estimate(measurements.quantities(), wanted::contains);
    }

    private Map<String, ErrorEstimate> none(FlowSolution solution, String obstacle) {
        Map<String, ErrorEstimate> none = new LinkedHashMap<>();
        measurements.of(solution).forEach((column, value) -> none.put(column, ErrorEstimate.none(value, obstacle)));
        none.keySet().retainAll(wanted);
        return none;
    }

    private static boolean isInterruption(RuntimeException thrown) {
        return thrown instanceof CancellationException
                || (thrown instanceof SolveFailedException failure
                        && failure.report().reason() == StopReason.INTERRUPTED);
    }
}
