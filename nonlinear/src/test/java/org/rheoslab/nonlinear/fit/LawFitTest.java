package org.rheoslab.nonlinear.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.LawKind;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.Papanastasiou;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

class LawFitTest {
    private static final double[] RATES = IntStream.rangeClosed(-30, 40)
            .mapToDouble(i -> Math.pow(10, i / 10.0))
            .toArray();

    @ParameterizedTest
    @CsvSource({
        "NEWTONIAN, 0.001",
        "POWER_LAW, 3 0.4 1e-6",
        "POWER_LAW, 0.02 1.6 1e-6",
        "CARREAU, 0.056 0.00345 3.313 0.3568",
        "CARREAU_YASUDA, 0.16 0.0035 8.2 0.2128 0.64",
        "CROSS, 900 2 0.5 0.8",
        "CROSS, 0.0364 0.00345 0.38 1.45",
        "BINGHAM, 20 0.3 1e-6",
        "HERSCHEL_BULKLEY, 5 2 0.45 1e-6",
        "CASSON, 0.004 0.0035 1e-6",
        "P_DELTA, 1.25 0.05 0.01 0.0001",
        "PAPANASTASIOU, 5 30 2 0.45 1e-6"
    })
    void recoversEachLawFromItsNoisySamples(LawKind kind, String values) {
        Map<String, Double> truth = new HashMap<>();
        kind.keys().forEach(key -> truth.put(key, Double.valueOf(values.split(" ", -1)[truth.size()])));
        LawFit fit = LawFit.of(kind, samples(kind.create(truth), 0.01));
        assertEquals(List.of(), fit.undetermined());
        assertEquals(0.01, fit.rmsLogError(), 0.003);
        fit.standardErrors().forEach((key, error) -> {
            assertEquals(truth.get(key), fit.parameters().get(key), 4 * error, key);
            assertTrue(error < 0.1 * truth.get(key), key);
        });
    }

    @Test
    void aPowerLawFitIsTheRegressionLineWithItsStandardError() {
        FlowCurve curve = samples(new PowerLaw(3, 0.4, 1e-9), 0.05);
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < curve.size(); i++) {
            line.addData(Math.log(RATES[i]), Math.log(curve.viscosities()[i]));
        }
        LawFit fit = LawFit.of(LawKind.POWER_LAW, curve);
        assertEquals(1 + line.getSlope(), fit.parameters().get("index"), 1e-7);
        assertEquals(line.getSlopeStdErr(), fit.standardErrors().get("index"), 1e-8);
    }

    @Test
    void aPlateauOutsideTheDataIsUndeterminedEvenWithoutNoise() {
        for (double noise : new double[] {0, 0.01}) {
            LawFit fit = LawFit.of(LawKind.CARREAU, samples(new Carreau(1e4, 1e-3, 1e7, 0.4), noise));
            assertEquals(List.of("viscosity_zero", "time_constant"), fit.undetermined());
            assertEquals(0.4, fit.parameters().get("index"), 0.01);
        }
    }

    @Test
    void papanastasiousLawHasAnIndexOnlyIfTheDataShowOne() {
        LawFit fit = LawFit.of(LawKind.PAPANASTASIOU, samples(new Papanastasiou(20, 100, 0.3), 0.01));
        assertEquals(
                List.of("yield_stress", "growth", "viscosity"),
                List.copyOf(fit.parameters().keySet()));
        assertEquals(100, fit.parameters().get("growth"), 2);
        assertEquals(0.3, fit.law().limitViscosity(), 0.003);
    }

    @Test
    void unitsDoNotMatter() {
        FlowCurve curve = samples(new Carreau(5, 0.1, 3, 0.4), 0.02);
        LawFit fit = LawFit.of(LawKind.CARREAU, curve);
        LawFit scaled = LawFit.of(
                LawKind.CARREAU,
                FlowCurve.ofViscosities(
                        Arrays.stream(RATES).map(g -> 1e6 * g).toArray(),
                        Arrays.stream(curve.viscosities()).map(mu -> 1e-9 * mu).toArray()));
        assertEquals(1e-9, scaled.law().viscosity(1e6) / fit.law().viscosity(1), 1e-15);
    }

    @ParameterizedTest
    @EnumSource(LawKind.class)
    void dataThatNoLawDescribesStillGiveAValidLaw(LawKind kind) {
        for (double noise : new double[] {0, 3}) {
            FlowCurve curve = samples(new Newtonian(2), noise).thinned(8);
            double constant = LawFit.of(LawKind.NEWTONIAN, curve).rmsLogError();
            assertTrue(LawFit.of(kind, curve).rmsLogError() <= constant + 1e-3);
        }
    }

    @Test
    void tooFewOrImpossiblePointsAreRefused() {
        double[] twice = {1, 1, 2, 2};
        assertThrows(
                InvalidInputException.class, () -> LawFit.of(LawKind.POWER_LAW, FlowCurve.ofStresses(twice, twice)));
        assertThrows(InvalidInputException.class, () -> FlowCurve.ofViscosities(new double[] {0}, new double[] {1}));
    }

    private static FlowCurve samples(ViscosityLaw law, double noise) {
        Random random = new Random(7);
        return FlowCurve.ofViscosities(
                RATES,
                Arrays.stream(RATES)
                        .map(g -> law.viscosity(g) * Math.exp(noise * random.nextGaussian()))
                        .toArray());
    }
}
