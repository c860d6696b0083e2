package org.rheoslab.flow.discrete;

import org.rheoslab.core.Require;
import org.rheoslab.timedg.JumpNorm;
import org.rheoslab.timedg.Slab;

/**
 * The L2 norm of the velocity's jump over the largest norm of the velocity so far. Against the present velocity alone,
 * the steps would shrink without end wherever the flow starts from rest or passes through it. A temperature's jump counts too,
 * over the size of its variation.
 *
 * @deprecated Plumbing. Use {@code Schedule.adaptive}, or give a {@link JumpNorm} of your own to a march by hand.
 */
@Deprecated
public final class RelativeJump implements JumpNorm {
    /** A force that the pressure balances leaves a velocity of mere noise, which must not set the scale. */
    private static final double PART_OF_DRIVEN_NORM = 1e-4;

    private final FlowSystem system;
    private double reference;

    /** Starts from a norm that the velocity is expected to reach, or from 0. */
    public RelativeJump(FlowSystem system, double reference) {
        this.system = system;
        this.reference = Require.nonNegative("the reference norm of the velocity", reference);
    }

    /** Returns the norm that jumps are now measured against, which a checkpoint must keep. */
    public double reference() {
        return reference;
    }

    @Override
    public double of(Slab slab) {
        double size = Math.max(system.velocityNorm(slab.previous()), system.velocityNorm(slab.endValue()));
        reference = Math.max(
                Math.max(reference, size), PART_OF_DRIVEN_NORM * system.scales().drivenNorm(system.inertiaRate()));
        // Creeping flow forgets its initial velocity at once, however short the step.
        boolean forgets = system.flow().inertia() == 0 && slab.step().start() == 0;
        return Math.max(
                reference == 0 || forgets ? 0 : system.velocityNorm(slab.jump()) / reference,
                system.heat()
                        .map(heat -> heat.rootMeanSquare(slab.jump()) / heat.variation(slab.endValue()))
                        .orElse(0.0));
    }
}
