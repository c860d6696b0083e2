package org.rheoslab.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.adapt.Indicator;
import org.rheoslab.flow.adapt.Marking;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.RelativeJump;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.timedg.MarchState;

/** Has the mesh follow a flow in time, by an indicator that is evaluated after the first step and then every few steps. */
final class FollowingMesh implements MeshControl {
    private static final String NOTES = "following mesh";

    /** The flow moves on before the next estimate, so the mesh changes well before the tolerance is reached. */
    private static final double MOST_OF_TOLERANCE = 0.5;

    /** A change costs as much as several steps, which a smaller saving of cells, or a smaller part of the tolerance in
     * the cells to refine, does not repay. */
    private static final double LEAST_SAVING = 0.1;

    private static final double LEAST_GAIN = 0.25;

    private final Adaptation adaptation;
    private final Remesher remesher;
    private final Indicator indicator;
    private final Marking marking;
    private final double end;
    private final Seen nothing;
    private Optional<Mesh> next = Optional.empty();
    private OptionalDouble error = OptionalDouble.empty();

    /** What was seen up to the last estimate, and up to the one before, which a repeated look goes back to. */
    private Seen seen;

    private Seen earlier;

    /**
     * The sums up to the estimate after some step.
     *
     * @param velocityNorm the largest L2 norm of the velocity, or a guess at it
     * @param integral that of the squared error over time
     * @param limit the last thing that kept the mesh from the tolerance, or nothing
     */
    private record Seen(int step, double time, double velocityNorm, double integral, String limit) {
        static Seen from(String text) {
            String[] parts = text.split(" ", 5);
            return new Seen(
                    Integer.parseInt(parts[0]),
                    Double.parseDouble(parts[1]),
                    Double.parseDouble(parts[2]),
                    Double.parseDouble(parts[3]),
                    parts[4]);
        }

        String toText() {
            return step + " " + time + " " + velocityNorm + " " + integral + " " + limit;
        }
    }

    FollowingMesh(Equations equations, Adaptation adaptation, double expectedVelocityNorm) {
        this.adaptation = adaptation;
        remesher = new Remesher(equations, adaptation);
        indicator = adaptation.indicator().orElseGet(Indicator::derivativeJumps);
        marking = adaptation
                .marking()
                .orElseGet(() ->
                        Marking.equidistribution(equations.discretization().spaceDegree() + 1));
        end = equations.schedule().end();
        nothing = new Seen(0, 0, expectedVelocityNorm, 0, "");
        seen = nothing;
        earlier = nothing;
    }

    @Override
    public void look(int step, FlowSystem system, FlowSolution solution) {
        next = Optional.empty();
        error = OptionalDouble.empty();
        double time = solution.endTime();
        if (step > 1 && step % adaptation.every() != 0 && time < end) {
            return;
        }
        earlier = step == seen.step ? earlier : seen;
        double norm = velocityNorm(system, solution.atEnd().coefficients());
        double[] errors = Remesher.errorsOf(indicator, system, solution, norm);
        double squared = Arrays.stream(errors).map(part -> part * part).sum();
        double total = Math.sqrt(squared);
        Remesher.Proposal proposal = remesher.propose(system, errors, marking, adaptation.tolerance());
        next = proposal.mesh()
                .filter(mesh ->
                        adaptation.marking().isPresent() || pays(system.space().mesh(), errors, total, mesh));
        error = OptionalDouble.of(total);
        seen = new Seen(
                step,
                time,
                norm,
                earlier.integral + (time - earlier.time) * squared,
                proposal.limit().filter(limit -> total > adaptation.tolerance()).orElse(earlier.limit));
    }

    /** Cells that may not be refined can keep the error high, and must not set off a change for the sake of a few others. */
    private boolean pays(Mesh part, double[] errors, double total, Mesh proposed) {
        Mesh present = part.part(Communicator.self());
        double ofRefined = Math.sqrt(IntStream.range(0, errors.length)
                .filter(cell -> present.overlaps(cell, proposed).size() > 1)
                .mapToDouble(cell -> errors[cell] * errors[cell])
                .sum());
        return (total > MOST_OF_TOLERANCE * adaptation.tolerance() && ofRefined > LEAST_GAIN * adaptation.tolerance())
                || proposed.cellCount() < (1 - LEAST_SAVING) * errors.length;
    }

    /** The size is the one that adaptive time steps measure their jumps against. */
    private double velocityNorm(FlowSystem system, double[] values) {
        RelativeJump jump = new RelativeJump(system, seen.velocityNorm);
        jump.of(MarchState.initial(system.basis(), 0, values).slab());
        return jump.reference();
    }

    @Override
    public Optional<Mesh> nextMesh() {
        return next;
    }

    @Override
    public OptionalDouble error() {
        return error;
    }

    /** Judges by the mean over time, so that the first moments after a sudden start raise no alarm. */
    @Override
    public List<Warning> warnings() {
        double mean = Math.sqrt(seen.integral / seen.time);
        if (!(mean > adaptation.tolerance())) {
            return List.of();
        }
        return List.of(new Warning(
                Warning.TOLERANCE_MISSED,
                String.format(
                        Locale.ROOT,
                        "the mesh leaves an estimated error of %.2g, in the root mean square over time, and the"
                                + " tolerance is %.2g: %s",
                        mean,
                        adaptation.tolerance(),
                        seen.limit.isEmpty()
                                ? "the mesh lags behind the flow; give a smaller adapt.every, or shorter steps"
                                : "refinement was limited by " + seen.limit
                                        + "; raise that limit, or give a larger tolerance")));
    }

    @Override
    public Checkpoint annotate(Checkpoint checkpoint) {
        return checkpoint.withNotes(NOTES, Map.of("last", seen.toText(), "earlier", earlier.toText()));
    }

    @Override
    public void restore(Checkpoint checkpoint) {
        seen = Seen.from(checkpoint.notes(NOTES).getOrDefault("last", nothing.toText()));
        earlier = Seen.from(checkpoint.notes(NOTES).getOrDefault("earlier", nothing.toText()));
    }
}
