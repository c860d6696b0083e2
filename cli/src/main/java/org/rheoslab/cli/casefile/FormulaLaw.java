package org.rheoslab.cli.casefile;

import java.util.Locale;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * A viscosity that a case file gives as a formula in the shear rate {@code g}. One that is 0/0 at rest, as {@code (1 -
 * exp(-g)) / g} is, keeps its value below the rate at which rounding begins to spoil it.
 */
final class FormulaLaw implements ViscosityLaw {
    /** The law is checked at rest, and at so many rates in each decade up to so many decades from 1. */
    private static final int RATES_PER_DECADE = 40;

    private static final int DECADES = 9;

    /** The search for the lowest sound rate begins here, at no round number, where a formula could have a kink. */
    private static final double SLOW = Math.PI / 100;

    private static final double LOWEST_RATE = 1e-30;
    private static final double ROUNDING = 1e-9;
    private static final double SMALL_STEP = 1e-7;

    /** A viscosity has levelled off where {@code d ln(mu) / d ln(g)} is below this. */
    private static final double LEVEL = 1e-3;

    private final Formula formula;
    private final String text;
    private final double floor;

    /** Refuses a law that is not finite and positive, or whose stress falls. */
    FormulaLaw(Value viscosity) {
        formula = viscosity.formula("g");
        text = String.valueOf(viscosity.plain());
        floor = Double.isNaN(raw(0)) ? lowestSoundRate() : 0;
        if (floor > 0 && !(Math.abs(formula.slope(0, floor) * floor) <= LEVEL * Math.abs(raw(floor)))) {
            throw notPositive(0, Double.NaN);
        }
        double stress = stressAt(0);
        for (int i = -DECADES * RATES_PER_DECADE; i <= DECADES * RATES_PER_DECADE; i++) {
            double rate = Math.pow(10, (double) i / RATES_PER_DECADE);
            double before = stress;
            stress = stressAt(rate);
            if (stress < (1 - 10 * ROUNDING) * before
                    || viscosity(rate) + rate * derivative(rate) < -10 * ROUNDING * viscosity(rate)) {
                throw new Located(String.format(
                        Locale.ROOT,
                        "%s gives a stress that falls with the shear rate, at g = %.3g, so a flow has no unique"
                                + " solution; make viscosity * g rise, or hold the viscosity beyond the rates that"
                                + " it is meant for, with min(g, ...) in the place of g",
                        formula.name(),
                        rate));
            }
        }
    }

    @Override
    public double viscosity(double shearRate) {
        return raw(Math.max(shearRate, floor));
    }

    @Override
    public double derivative(double shearRate) {
        return shearRate < floor ? 0 : formula.slope(0, Math.max(shearRate, LOWEST_RATE));
    }

    @Override
    public String toString() {
        return Spelling.quoted(text);
    }

    private double raw(double shearRate) {
        return formula.term().at(new double[] {shearRate});
    }

    private double stressAt(double rate) {
        double viscosity = viscosity(rate);
        if (!(viscosity > 0 && Double.isFinite(viscosity))) {
            throw notPositive(rate, viscosity);
        }
        return viscosity * rate;
    }

    /** Goes down until a small difference of the viscosity no longer matches its derivative. */
    private double lowestSoundRate() {
        double rate = SLOW;
        while (rate > LOWEST_RATE && isSound(rate / Math.E)) {
            rate /= Math.E;
        }
        return rate;
    }

    private boolean isSound(double rate) {
        double expected = raw(rate) + SMALL_STEP * rate * formula.slope(0, rate);
        return Math.abs(raw(rate * (1 + SMALL_STEP)) - expected) <= ROUNDING * Math.abs(expected);
    }

    private Located notPositive(double rate, double viscosity) {
        return new Located(String.format(
                Locale.ROOT,
                "%s is %s at g = %.3g; a viscosity must be finite and positive at every shear rate%s",
                formula.name(),
                Double.isFinite(viscosity) ? String.format(Locale.ROOT, "%.3g", viscosity) : "not finite",
                rate,
                rate == 0
                        ? ", so write sqrt(g^2 + e^2) in the place of g, with an e far below the rates of the flow"
                        : ", so bound it with min or max"));
    }
}
