package org.rheoslab.flow.internal;

import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Inverts a law's flow curve. */
public final class ShearRates {
    /** The answer for a positive stress that the law exceeds at every rate, as a yield stress may. */
    public static final double LOWEST = 1e-30;

    private static final double HIGHEST = 1e30;

    private ShearRates() {}

    /** Solves {@code mu(g) g = stress} from below, by bisection in {@code log g}. */
    public static double atStress(ViscosityLaw law, double stress) {
        double low = LOWEST;
        double high = HIGHEST;
        while (stress > 0 && high > low * (1 + 1e-9)) {
            double middle = Math.sqrt(low * high);
            if (law.viscosity(middle) * middle < stress) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return stress > 0 ? low : 0;
    }
}
