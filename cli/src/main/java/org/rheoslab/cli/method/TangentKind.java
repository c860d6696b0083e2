package org.rheoslab.cli.method;

import org.rheoslab.nonlinear.tangent.Tangent;

/** The built-in tangents. Each prints as its label. */
public enum TangentKind {
    /** {@link Tangent#picard}. */
    PICARD,
    /** {@link Tangent#exact}. */
    EXACT,
    /** {@link Tangent#clipped}. */
    CLIPPED,
    /** {@link Tangent#stressVelocity}. */
    STRESS_VELOCITY;

    /** Returns the tangent. Only the clipped one uses the bound on the stress. */
    public Tangent create(double sigmaMax) {
        return Tangent.named(toString(), sigmaMax);
    }

    @Override
    public String toString() {
        return Labels.of(this);
    }
}
