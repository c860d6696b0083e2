package org.rheoslab.nonlinear.law;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;

/** Evaluates any law in the solver's variables through its two required methods, and checks what they return. */
final class PointwiseEvaluation {
    /** Stands in for rest in {@code mu'(g) / g}: it gives the limit where there is one, and a finite value if not. */
    static final double NEAR_REST = 1e-100;

    /** Only a diverging trial step has shear rates beyond this, and overflow there is not the law's fault. */
    private static final double DIVERGED = 1e30;

    private PointwiseEvaluation() {}

    static void evaluate(ViscosityLaw law, int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
        for (int i = 0; i < count; i++) {
            double rate = Math.sqrt(2 * strainSquared[i]);
            boolean sane = rate < DIVERGED;
            eta[i] = sane ? 2 * checkedViscosity(law, rate) : Double.NaN;
            if (slope != null) {
                double positiveRate = Math.max(rate, NEAR_REST);
                slope[i] = sane ? 2 * checkedDerivative(law, positiveRate) / positiveRate : Double.NaN;
            }
        }
    }

    private static double checkedViscosity(ViscosityLaw law, double rate) {
        double viscosity = law.viscosity(rate);
        if (!Double.isFinite(viscosity) || viscosity <= 0) {
            throw fault(law, "viscosity " + viscosity, rate, "finite and above 0");
        }
        return viscosity;
    }

    private static double checkedDerivative(ViscosityLaw law, double rate) {
        double derivative = law.derivative(rate);
        if (!Double.isFinite(derivative)) {
            throw fault(law, "derivative " + derivative, rate, "finite");
        }
        return derivative;
    }

    /** A law that cannot say what it is goes by its class. */
    private static String nameOf(ViscosityLaw law) {
        String text = law.toString();
        return text.contains("@") || law.getClass().isRecord() ? law.getClass().getName() : text;
    }

    private static InvalidInputException fault(ViscosityLaw law, String result, double rate, String wanted) {
        return new InvalidInputException("the viscosity law " + nameOf(law) + " gave the " + result
                + " at the shear rate " + rate + "; make it " + wanted + " at every shear rate, rest included");
    }
}
