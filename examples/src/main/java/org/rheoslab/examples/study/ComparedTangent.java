package org.rheoslab.examples.study;

import java.util.Locale;
import org.rheoslab.nonlinear.tangent.Tangent;

/** The tangents that the studies compare. Each prints as its key in their tables. */
enum ComparedTangent {
    PICARD,
    EXACT,
    CLIPPED,
    STRESS_VELOCITY;

    Tangent create(double sigmaMax) {
        return Tangent.named(toString(), sigmaMax);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
