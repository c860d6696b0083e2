package org.rheoslab.timedg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.Quadrature;

class RadauBasisTest {
    private static final Quadrature FINE = Quadrature.gauss(12);

    @Test
    void matricesOfDegreeOneHaveTheirClosedForms() {
        RadauBasis basis = new RadauBasis(1);
        assertArrayEquals(new double[] {0.75, 0.25}, basis.weights(), 1e-15);
        assertArrayEquals(new double[] {1.5, -0.5}, basis.inflow(), 1e-15);
        assertArrayEquals(new double[] {9 / 8.0, 3 / 8.0}, basis.stiffness()[0], 1e-15);
        assertArrayEquals(new double[] {-9 / 8.0, 5 / 8.0}, basis.stiffness()[1], 1e-15);
    }

    @Property(seed = "1", tries = 60)
    void ruleIsExactToDegreeTwoKAndNoFurther(@ForAll @IntRange(max = 3) int k, @ForAll long seed) {
        RadauBasis basis = new RadauBasis(k);
        assertEquals(0, defect(basis, polynomial(2 * k, seed)::value), 1e-14);
        assertTrue(Math.abs(defect(basis, polynomial(2 * k + 1, seed)::value)) > 1e-5);
    }

    /** The test functions are bounded but as rough as a step allows, which is what lowers the order from 2k + 1. */
    @Property(seed = "2", tries = 20)
    void assembledDefectHasOrderKPlusOne(@ForAll @IntRange(max = 3) int k, @ForAll long seed) {
        RadauBasis basis = new RadauBasis(k);
        PolynomialFunction test = polynomial(k, seed);
        double[] total = new double[2];
        for (int level = 0; level < 2; level++) {
            int steps = 16 << level;
            for (int step = 0; step < steps; step++) {
                int start = step;
                total[level] += defect(basis, s -> Math.exp((start + s) / steps) * test.value(s)) / steps;
            }
        }
        assertEquals(k + 1, Math.log(total[0] / total[1]) / Math.log(2), 0.1);
    }

    @Property(seed = "3", tries = 40)
    void stiffnessDissipatesHalfTheSquaresAtBothEnds(@ForAll @IntRange(max = 5) int k, @ForAll long seed) {
        RadauBasis basis = new RadauBasis(k);
        PolynomialFunction f = polynomial(k, seed);
        double[] u = Arrays.stream(basis.nodes()).map(f::value).toArray();
        double energy = 0;
        for (int i = 0; i <= k; i++) {
            energy += u[i] * dot(basis.stiffness()[i], u);
            assertEquals(basis.inflow()[i], Arrays.stream(basis.stiffness()[i]).sum(), 1e-13);
        }
        assertEquals((Math.pow(f.value(0), 2) + Math.pow(f.value(1), 2)) / 2, energy, 1e-12);
    }

    @Property(seed = "4", tries = 40)
    void slabsAndProlongationsReproducePolynomials(@ForAll @IntRange(max = 3) int k, @ForAll long seed) {
        RadauBasis basis = new RadauBasis(k);
        PolynomialFunction f = polynomial(k, seed);
        TimeStep step = new TimeStep(0.5, 0.25);
        TimeStep next = new TimeStep(0.75, 0.4);
        Slab slab = new Slab(basis, step, new double[] {f.value(0.5) - 3}, sample(basis, step, f));
        assertEquals(f.value(0.6), slab.valueAt(0.6)[0], 1e-13);
        assertEquals(f.value(0.75), slab.endValue()[0]);
        assertEquals(3, slab.jump()[0], 1e-13);
        assertArrayEquals(sample(basis, next, f), slab.extrapolate(next), 1e-11);

        RadauBasis finer = new RadauBasis(k + 2);
        double[] prolonged = Arrays.stream(finer.prolongationFrom(basis))
                .mapToDouble(row -> dot(row, slab.values()))
                .toArray();
        assertArrayEquals(sample(finer, step, f), prolonged, 1e-13);

        PolynomialFunction higher = polynomial(k + 1, seed);
        Slab continuous = new Slab(basis, step, new double[] {higher.value(0.5)}, sample(basis, step, higher));
        assertArrayEquals(sample(basis, next, higher), continuous.extrapolateContinuous(next, Workers.serial()), 1e-10);
    }

    private static double[] sample(RadauBasis basis, TimeStep step, PolynomialFunction f) {
        return Arrays.stream(basis.nodes()).map(step::timeAt).map(f::value).toArray();
    }

    private static PolynomialFunction polynomial(int degree, long seed) {
        double[] coefficients = new Random(seed).doubles(degree + 1, -1, 1).toArray();
        coefficients[degree] = 1;
        return new PolynomialFunction(coefficients);
    }

    private static double defect(RadauBasis basis, DoubleUnaryOperator f) {
        return new Quadrature(basis.nodes(), basis.weights()).integrate(f) - FINE.integrate(f);
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
