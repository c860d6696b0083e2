package org.rheoslab.timedg;

import org.rheoslab.core.Require;

/**
 * All that a {@link TimeMarcher} carries from one step to the next. A marcher created from it goes on exactly as the
 * one that gave it would have.
 *
 * @param startTime the time at which the run began, from which a fixed grid counts
 * @param steps the number of steps taken
 * @param nextLength the length wished for the next step, or 0 for the control's own
 * @param stepsOverTolerance how many steps in a row have missed the error tolerance at the shortest length
 * @param slab the last slab; before the first step, a constant one that ends at the start time
 */
public record MarchState(double startTime, int steps, double nextLength, int stepsOverTolerance, Slab slab) {
    /** Checks the numbers. */
    public MarchState {
        Require.finite("the start time", startTime);
        Require.atLeast("the number of steps", steps, 0);
        Require.nonNegative("the next step length", nextLength);
        Require.atLeast("the number of steps over the tolerance", stepsOverTolerance, 0);
    }

    /** Returns the state before the first step, with a copy of the initial value. */
    public static MarchState initial(RadauBasis basis, double time, double[] value) {
        return new MarchState(time, 0, 0, 0, Slab.constant(basis, new TimeStep(time - 1, 1, time), value.clone()));
    }

    /** Returns the time reached. */
    public double time() {
        return slab.step().end();
    }
}
