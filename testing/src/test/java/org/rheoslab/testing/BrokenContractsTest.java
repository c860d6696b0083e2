package org.rheoslab.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Arbitraries;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

/** The contracts, and the solver's own checks, catch the faults that they are there for. */
class BrokenContractsTest {
    private static final ViscosityLaw THINNING = new PowerLaw(1, 0.3, 1e-6);
    private static final TangentCase AT =
            new TangentCase(new double[] {1, -1, 2}, new double[3], new double[] {0, 0, Math.sqrt(0.5)});

    @Test
    void faultyLawsFail() {
        LawContract contract = () -> Arbitraries.just(THINNING);
        ViscosityLaw singular = new UserLaw(g -> 1 / (g * g), g -> -2 / (g * g * g));
        ViscosityLaw wrongDerivative = new UserLaw(THINNING::viscosity, g -> 1.001 * THINNING.derivative(g));
        assertThrows(AssertionError.class, () -> contract.isFiniteAtRest(singular));
        assertThrows(AssertionError.class, () -> contract.stressRises(singular, 1));
        assertThrows(AssertionError.class, () -> contract.derivativeMatchesDifferences(wrongDerivative, 1));
    }

    @Test
    void faultyTangentsFail() {
        ExactTangentContract contract = () -> Arbitraries.just(Tangent.exact());
        Tangent accumulating = points -> points.addCorrection(points.slope(), points.strain());
        Tangent doubled = points -> {
            Tangent.exact().linearize(points);
            accumulating.linearize(points);
        };
        assertThrows(AssertionError.class, () -> contract.isPositiveDefinite(doubled, THINNING, AT));
        assertThrows(AssertionError.class, () -> contract.treatsEachPointByItself(accumulating, THINNING, AT));
        assertThrows(
                AssertionError.class, () -> contract.matchesDifferencesOfTheStress(Tangent.picard(), THINNING, AT));
    }

    @Test
    void aLawThatGivesNonsenseIsNamedButADivergedStrainIsNotItsFault() {
        double[] eta = new double[1];
        for (ViscosityLaw law : List.of(
                new UserLaw(g -> Double.NaN, g -> 0),
                new UserLaw(g -> 1 - g, g -> -1),
                new UserLaw(g -> 1, g -> Double.NaN))) {
            String message = assertThrows(
                            InvalidInputException.class, () -> law.evaluate(1, new double[] {2}, eta, new double[1]))
                    .getMessage();
            assertTrue(message.contains("UserLaw") && message.contains("shear rate 2.0"), message);
            law.evaluate(1, new double[] {Double.POSITIVE_INFINITY}, eta);
            assertTrue(Double.isNaN(eta[0]));
        }
    }
}
