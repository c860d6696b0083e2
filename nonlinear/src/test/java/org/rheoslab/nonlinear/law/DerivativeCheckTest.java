package org.rheoslab.nonlinear.law;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativeCheckTest {
    private static final ViscosityLaw THINNING = new PowerLaw(2, 0.4, 1e-3);

    private record Law(DoubleUnaryOperator mu, DoubleUnaryOperator slope) implements ViscosityLaw {
        @Override
        public double viscosity(double shearRate) {
            return mu.applyAsDouble(shearRate);
        }

        @Override
        public double derivative(double shearRate) {
            return slope.applyAsDouble(shearRate);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, 0.99, 1.01, 2})
    void aWrongFactorIsNamedWithTheRateAndBothValues(double factor) {
        ViscosityLaw law = new Law(THINNING::viscosity, g -> factor * THINNING.derivative(g));
        String fault = DerivativeCheck.fault(law, 1e-2, 1e2).orElseThrow();
        Matcher numbers = Pattern.compile("shear rate (\\S+) .* = (\\S+), .* give (\\S+); correct derivative")
                .matcher(fault);
        assertTrue(numbers.find() && fault.contains(Law.class.getName()), fault);
        double right = THINNING.derivative(Double.parseDouble(numbers.group(1)));
        assertEquals(factor, Double.parseDouble(numbers.group(2)) / right, 2e-3);
        assertEquals(1, Double.parseDouble(numbers.group(3)) / right, 2e-3);
    }

    @Test
    void onlyTheGivenShearRatesCount() {
        ViscosityLaw law = new Law(THINNING::viscosity, g -> g < 100 ? THINNING.derivative(g) : 0);
        assertEquals(Optional.empty(), DerivativeCheck.fault(law, 1e-6, 99));
        assertTrue(DerivativeCheck.fault(law, 1e-6, 200).isPresent());
    }

    @Test
    void aWrongBatchEvaluationIsNamed() {
        ViscosityLaw law = new ViscosityLaw() {
            @Override
            public double viscosity(double shearRate) {
                return THINNING.viscosity(shearRate);
            }

            @Override
            public double derivative(double shearRate) {
                return THINNING.derivative(shearRate);
            }

            @Override
            public void evaluate(int count, double[] strainSquared, double[] eta, double @Nullable [] slope) {
                THINNING.evaluate(count, strainSquared, eta, slope);
                for (int i = 0; slope != null && i < count; i++) {
                    slope[i] /= 2;
                }
            }
        };
        assertTrue(DerivativeCheck.fault(law, 1, 10).orElseThrow().contains("evaluate"));
    }

    @Test
    void validLawsPassAtAnyScale() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double rate = Math.pow(10, random.nextDouble(-8, 8));
            double mu = Math.pow(10, random.nextDouble(-6, 12));
            double n = random.nextDouble(0.02, 3);
            // Every fourth kink lies just beside a sample.
            double kink = i % 4 == 0 ? Math.pow(10, 0.381966 / 8) * (1 + random.nextGaussian() * 1e-5) : rate;
            ViscosityLaw smooth = new HerschelBulkley(mu * rate, mu, n, rate);
            List<ViscosityLaw> laws = List.of(
                    smooth,
                    new PDelta(1 + n, rate, mu, 0),
                    new CarreauYasuda(mu, 1e-3 * mu, 1 / rate, Math.min(n, 1), random.nextDouble(0.2, 50)),
                    new Law(
                            g -> mu * Math.pow(Math.max(g / kink, 1), n - 1),
                            g -> g <= kink ? 0 : (n - 1) * mu * Math.pow(g / kink, n - 1) / g),
                    new Law(g -> (float) smooth.viscosity(g), smooth::derivative),
                    new Law(
                            smooth::viscosity,
                            g -> (smooth.viscosity(g * (1 + 1e-6)) - smooth.viscosity(g)) / (1e-6 * g)),
                    new Law(smooth::viscosity, g -> g < 10 * rate ? smooth.derivative(g) : Double.NaN));
            for (ViscosityLaw law : laws) {
                assertEquals(Optional.empty(), DerivativeCheck.fault(law, 1e-12, 1e10));
            }
        }
    }

    @Test
    void cancellationInTheViscosityIsNoFaultOfTheDerivative() {
        ViscosityLaw papanastasiou = new Law(
                g -> 1e-3 + (1 - Math.exp(-g)) / g,
                g -> g < 1e-4 ? -0.5 : (g * Math.exp(-g) + Math.expm1(-g)) / (g * g));
        assertEquals(Optional.empty(), DerivativeCheck.fault(papanastasiou, 1e-14, 1e4));
    }
}
