package org.rheoslab.flow.adapt;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/**
 * The accuracy that a simulation is to reach by changing its mesh, for {@code Simulation.Builder.adapt}. The problem's own
 * mesh is the first one and the coarsest. Immutable.
 *
 * <p>A steady flow is solved on finer and finer meshes, one step for each, until the estimated relative error of each
 * quantity is below the tolerance. In time the mesh is refined and coarsened every few steps, so that the estimated L2 error
 * of rendering the velocity on it stays below the tolerance times the velocity's largest L2 norm so far.
 */
public final class Adaptation {
    private static final int USUAL_STEPS = 5;

    private final double tolerance;
    private List<String> quantities = List.of();
    private long maxUnknowns = Long.MAX_VALUE;
    private OptionalInt maxLevels = OptionalInt.empty();
    private int every = USUAL_STEPS;
    private @Nullable Indicator indicator;
    private @Nullable Marking marking;

    private Adaptation(double tolerance) {
        this.tolerance = tolerance;
    }

    /** Returns the adaptation to a relative tolerance, with the defaults that the accessors name. */
    public static Adaptation to(double tolerance) {
        return new Adaptation(Require.between("tolerance", tolerance, 0, 1));
    }

    /** Returns the relative tolerance. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the columns whose errors a steady flow is adapted to. Default: none, which stands for all. In time they have no effect. */
    public List<String> quantities() {
        return quantities;
    }

    /** Returns a copy for some of the simulation's columns. */
    public Adaptation withQuantities(List<String> columns) {
        Adaptation copy = copy();
        copy.quantities = List.copyOf(columns);
        return copy;
    }

    /** Returns the most unknowns that a step may have, over all its time nodes. Default: as many as fit into memory. */
    public long maxUnknowns() {
        return maxUnknowns;
    }

    /** Returns a copy with a limit on the unknowns. */
    public Adaptation withMaxUnknowns(long count) {
        if (count < 1) {
            throw new InvalidInputException("max_unknowns is " + count + "; give a whole number, 1 or more");
        }
        Adaptation copy = copy();
        copy.maxUnknowns = count;
        return copy;
    }

    /** Returns how often a cell of the problem's mesh may be halved, if that was chosen. Default: 4 times in time, and without limit for a steady flow. */
    public OptionalInt maxLevels() {
        return maxLevels;
    }

    /** Returns a copy with a limit on the levels of refinement. */
    public Adaptation withMaxLevels(int levels) {
        Adaptation copy = copy();
        copy.maxLevels = OptionalInt.of(Require.atLeast("max_levels", levels, 1));
        return copy;
    }

    /** Returns the number of time steps from one estimate of the error to the next. Default: 5. */
    public int every() {
        return every;
    }

    /** Returns a copy that estimates the error, and may change the mesh, after so many time steps. */
    public Adaptation withEvery(int steps) {
        Adaptation copy = copy();
        copy.every = Require.atLeast("every", steps, 1);
        return copy;
    }

    /** Returns the indicator, if one was chosen. Default: {@link Indicator#derivativeJumps} in time, and the weighted residuals of a steady flow. */
    public Optional<Indicator> indicator() {
        return Optional.ofNullable(indicator);
    }

    /** Returns a copy with another indicator. */
    public Adaptation withIndicator(Indicator value) {
        Adaptation copy = copy();
        copy.indicator = value;
        return copy;
    }

    /** Returns the marking, if one was chosen. Default in time: {@link Marking#equidistribution}. */
    public Optional<Marking> marking() {
        return Optional.ofNullable(marking);
    }

    /** Returns a copy with another marking. */
    public Adaptation withMarking(Marking value) {
        Adaptation copy = copy();
        copy.marking = value;
        return copy;
    }

    @Override
    public String toString() {
        return "Adaptation[tolerance=" + tolerance + ", every=" + every
                + (quantities.isEmpty() ? "" : ", quantities=" + quantities)
                + (maxUnknowns == Long.MAX_VALUE ? "" : ", maxUnknowns=" + maxUnknowns)
                + (maxLevels.isEmpty() ? "" : ", maxLevels=" + maxLevels.getAsInt())
                + (indicator == null ? "" : ", indicator=" + indicator)
                + (marking == null ? "" : ", marking=" + marking) + "]";
    }

    private Adaptation copy() {
        Adaptation copy = new Adaptation(tolerance);
        copy.quantities = quantities;
        copy.maxUnknowns = maxUnknowns;
        copy.maxLevels = maxLevels;
        copy.every = every;
        copy.indicator = indicator;
        copy.marking = marking;
        return copy;
    }
}
