package org.rheoslab.nonlinear.law;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.rheoslab.core.Require;

/**
 * Compares a law's derivative with differences of its viscosity, at eight shear rates in each decade.
 *
 * <p>The derivative must lie among the one-sided differences of several lengths, give or take their spread and {@code
 * 0.001 mu / g}. A kink or rounding noise widens that spread, and so raises no alarm.
 */
public final class DerivativeCheck {
    private static final int RATES_PER_DECADE = 8;

    /** Keeps the samples off round numbers, where tables end and pieces meet. */
    private static final double OFFSET = 0.381966;

    /** The error in the flow curve's logarithmic slope, {@code g mu' / mu}, that passes. */
    private static final double TOLERANCE = 1e-3;

    private static final double[] FINE_STEPS = {1e-3, -1e-3, 1e-4, -1e-4, 1e-5, -1e-5};
    private static final double[] COARSE_STEPS = {0.1, -0.1};

    private DerivativeCheck() {}

    /**
     * Returns the worst error of {@link ViscosityLaw#derivative}, or else of the slope that {@link
     * ViscosityLaw#evaluate} gives, as a clause for a message. Shear rates at which the law throws are passed over.
     */
    public static Optional<String> fault(ViscosityLaw law, double lowestRate, double highestRate) {
        Require.positive("the lowest shear rate", lowestRate);
        Require.above("the highest shear rate", highestRate, lowestRate);
        Curve pointwise = new Curve("derivative(g)", law::viscosity, law::derivative);
        Curve batch = new Curve("the slope of evaluate", g -> evaluated(law, g)[0], g -> evaluated(law, g)[1]);
        return pointwise
                .fault(lowestRate, highestRate)
                .or(() -> batch.fault(lowestRate, highestRate))
                .map(fault -> "the viscosity law " + law.getClass().getName() + " has a wrong derivative: " + fault);
    }

    /** Returns {@code mu} and {@code d mu / d g} as the solver gets them. */
    private static double[] evaluated(ViscosityLaw law, double rate) {
        double[] eta = new double[1];
        double[] slope = new double[1];
        law.evaluate(1, new double[] {rate * rate / 2}, eta, slope);
        return new double[] {eta[0] / 2, slope[0] * rate / 2};
    }

    private record Curve(String method, DoubleUnaryOperator viscosity, DoubleUnaryOperator derivative) {
        Optional<String> fault(double lowestRate, double highestRate) {
            double worstRate = 0;
            double worst = 0;
            int last = (int) Math.floor(RATES_PER_DECADE * Math.log10(highestRate) - OFFSET);
            for (int i = (int) Math.ceil(RATES_PER_DECADE * Math.log10(lowestRate) - OFFSET); i <= last; i++) {
                double rate = Math.pow(10, (i + OFFSET) / RATES_PER_DECADE);
                double error = errorAt(rate);
                if (error > worst) {
                    worst = error;
                    worstRate = rate;
                }
            }
            return worst == 0 ? Optional.empty() : Optional.of(describe(worstRate));
        }

        /** Returns the error in the logarithmic slope, or 0 unless the differences prove one. */
        private double errorAt(double rate) {
            try {
                double unit = viscosity.applyAsDouble(rate) / rate;
                DoubleSummaryStatistics fine = differences(rate, FINE_STEPS);
                double doubt = TOLERANCE * unit + fine.getMax() - fine.getMin();
                // Where cancellation has made a staircase of the viscosity, short differences agree and are all wrong.
                boolean trusted = distance(fine.getAverage(), differences(rate, COARSE_STEPS)) <= doubt;
                double error = distance(derivative.applyAsDouble(rate), fine);
                return trusted && error > doubt ? error / unit : 0;
            } catch (RuntimeException outsideItsRange) {
                return 0;
            }
        }

        private DoubleSummaryStatistics differences(double rate, double[] steps) {
            DoubleSummaryStatistics differences = new DoubleSummaryStatistics();
            double here = viscosity.applyAsDouble(rate);
            for (double step : steps) {
                differences.accept((viscosity.applyAsDouble(rate * (1 + step)) - here) / (rate * step));
            }
            return differences;
        }

        private static double distance(double value, DoubleSummaryStatistics interval) {
            return Math.max(interval.getMin() - value, value - interval.getMax());
        }

        private String describe(double rate) {
            return String.format(
                    Locale.ROOT,
                    "at the shear rate %.4g it gives d mu / d g = %.5g, but differences of its viscosity give %.5g;"
                            + " correct %s, and test the law with LawContract",
                    rate,
                    derivative.applyAsDouble(rate),
                    differences(rate, FINE_STEPS).getAverage(),
                    method);
        }
    }
}
