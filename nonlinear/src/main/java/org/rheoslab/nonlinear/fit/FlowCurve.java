package org.rheoslab.nonlinear.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Measured viscosities at positive shear rates. Immutable; the points are kept in order of shear rate. */
public final class FlowCurve {
    private static final double LEAST = 1e-20;
    private static final double MOST = 1e20;

    private final double[] shearRates;
    private final double[] viscosities;

    private FlowCurve(double[] shearRates, double[] viscosities) {
        this.shearRates = shearRates;
        this.viscosities = viscosities;
    }

    /** Returns the curve of the given points, in any order. Every value must lie between 1e-20 and 1e20. */
    public static FlowCurve ofViscosities(double[] shearRates, double[] viscosities) {
        Require.length("viscosities", viscosities, Require.atLeast("the number of points", shearRates.length, 1));
        int[] order = IntStream.range(0, shearRates.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> shearRates[i])
                        .thenComparingDouble(i -> viscosities[i]))
                .mapToInt(i -> i)
                .toArray();
        return new FlowCurve(checked("a shear rate", shearRates, order), checked("a viscosity", viscosities, order));
    }

    /** Returns the curve of the given shear stresses: each viscosity is the stress over the shear rate. */
    public static FlowCurve ofStresses(double[] shearRates, double[] stresses) {
        double[] viscosities = new double[Require.length("stresses", stresses, shearRates.length).length];
        Arrays.setAll(viscosities, i -> stresses[i] / shearRates[i]);
        return ofViscosities(shearRates, viscosities);
    }

    /** Returns the number of points. */
    public int size() {
        return shearRates.length;
    }

    /** Returns the shear rates, ascending. */
    public double[] shearRates() {
        return shearRates.clone();
    }

    /** Returns the viscosity at each shear rate. */
    public double[] viscosities() {
        return viscosities.clone();
    }

    @Override
    public String toString() {
        return "FlowCurve[points=" + size() + ", shearRates="
                + Arrays.stream(shearRates).min().orElse(0) + " to "
                + Arrays.stream(shearRates).max().orElse(0) + "]";
    }

    double lowestRate() {
        return shearRates[0];
    }

    double highestRate() {
        return shearRates[size() - 1];
    }

    /** Returns {@code ln(mu(g) / measured)} at each point. */
    double[] logErrors(ViscosityLaw law) {
        double[] errors = new double[size()];
        Arrays.setAll(errors, i -> Math.log(law.viscosity(shearRates[i]) / viscosities[i]));
        return errors;
    }

    /** Returns at most so many of the points, evenly chosen, with both ends. */
    FlowCurve thinned(int most) {
        if (size() <= most) {
            return this;
        }
        int[] kept = IntStream.range(0, most)
                .map(i -> (int) ((size() - 1L) * i / (most - 1)))
                .toArray();
        return new FlowCurve(
                Arrays.stream(kept).mapToDouble(i -> shearRates[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> viscosities[i]).toArray());
    }

    private static double[] checked(String name, double[] values, int[] order) {
        return Arrays.stream(order)
                .mapToDouble(i -> Require.between(name, values[i], LEAST, MOST))
                .toArray();
    }
}
