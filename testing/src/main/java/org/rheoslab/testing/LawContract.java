package org.rheoslab.testing;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** What the solver needs of a viscosity law. A test class that implements {@link #laws} inherits the properties. */
public interface LawContract {
    /** Returns the laws to test: {@code Arbitraries.just(law)} for a single one. */
    @Provide
    Arbitrary<ViscosityLaw> laws();

    /** Returns the positive shear rates to test at. */
    @Provide
    default Arbitrary<Double> shearRates() {
        return Generators.shearRates();
    }

    /** The viscosity at rest is finite and positive, and so is the value that the solver gets, with a finite slope. */
    @Property(seed = "1")
    default void isFiniteAtRest(@ForAll("laws") ViscosityLaw law) {
        double viscosity = law.viscosity(0);
        Claims.holds(viscosity > 0 && Double.isFinite(viscosity), "the viscosity at rest is " + viscosity);
        double[] eta = new double[1];
        double[] slope = new double[1];
        law.evaluate(1, new double[1], eta, slope);
        Claims.close("eta at rest", 2 * viscosity, eta[0], 1e-9 * viscosity);
        Claims.holds(Double.isFinite(slope[0]), "the slope at rest is " + slope[0]);
    }

    /** The derivative agrees with central differences of the viscosity. */
    @Property(seed = "2")
    default void derivativeMatchesDifferences(@ForAll("laws") ViscosityLaw law, @ForAll("shearRates") double rate) {
        double step = 1e-5 * rate;
        double difference = (law.viscosity(rate + step) - law.viscosity(rate - step)) / (2 * step);
        Claims.close("the derivative", difference, law.derivative(rate), 1e-6 * law.viscosity(rate) / rate);
    }

    /** The viscosity stays above its constant part, and the shear stress rises with the shear rate. */
    @Property(seed = "3")
    default void stressRises(@ForAll("laws") ViscosityLaw law, @ForAll("shearRates") double rate) {
        double viscosity = law.viscosity(rate);
        Claims.holds(
                viscosity > 0 && viscosity >= (1 - 1e-12) * law.limitViscosity(),
                "the viscosity " + viscosity + " is not positive, or is below limitViscosity()");
        double rise = viscosity + rate * law.derivative(rate);
        Claims.holds(rise > 0, "the shear stress has the slope " + rise + ", so a flow need not be unique");
    }

    /** Both batch evaluations agree with the viscosity and its derivative, and write no further than their count. */
    @Property(seed = "4")
    default void batchMatchesPointwise(@ForAll("laws") ViscosityLaw law, @ForAll("shearRates") double rate) {
        double[] strainSquared = {1, rate * rate / 2, 1};
        double[] eta = {-1, -1, -1};
        double[] slope = {-1, -1, -1};
        double[] etaAlone = {-1, -1, -1};
        law.evaluate(2, strainSquared, eta, slope);
        law.evaluate(2, strainSquared, etaAlone);
        double expectedSlope = 2 * law.derivative(rate) / rate;
        Claims.close("eta", 2 * law.viscosity(rate), eta[1], 1e-12 * eta[1]);
        Claims.close("eta without the slope", eta[1], etaAlone[1], 1e-14 * eta[1]);
        Claims.close("the slope", expectedSlope, slope[1], 1e-12 * Math.abs(expectedSlope));
        Claims.holds(eta[2] == -1 && slope[2] == -1 && etaAlone[2] == -1, "evaluate wrote beyond its count");
    }
}
