package org.rheoslab.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.testing.Tensors.combine;
import static org.rheoslab.testing.Tensors.contract;
import static org.rheoslab.testing.Tensors.norm;

import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.nonlinear.tangent.TangentMatrix;

/** The tangents of the (p, delta) law against formulas written here in that law's own variables. */
@PropertyDefaults(tries = 500)
class TangentLemmasTest {
    @Provide
    Arbitrary<PDelta> laws() {
        return Generators.thinningPDeltaLaws();
    }

    @Provide
    Arbitrary<TangentCase> cases() {
        return TangentCase.any();
    }

    @Provide
    Arbitrary<Tangent> tangents() {
        return Arbitraries.of(Tangent.picard(), Tangent.exact(), Tangent.clipped(1e-3), Tangent.stressVelocity());
    }

    @Property(seed = "11")
    void tangentsAreSymmetricAndHaveTheSpectrumOfTheirMatrix(
            @ForAll("tangents") Tangent tangent, @ForAll("laws") PDelta law, @ForAll("cases") TangentCase at) {
        TangentMatrix matrix = TangentMatrix.of(tangent, law, at.strain(), at.memory());
        double eta = at.eta(law);
        double[] b = at.direction();
        double[] c = Tensors.withNorm(at.memory(), 1);
        assertEquals(contract(matrix.apply(b), c), contract(b, matrix.apply(c)), 1e-14 * eta);
        double[] numerical = new EigenDecomposition(
                        MatrixUtils.createRealMatrix(matrix.entries()).scalarMultiply(1 / eta))
                .getRealEigenvalues();
        assertArrayEquals(
                Arrays.stream(numerical).sorted().map(x -> x * eta).toArray(), matrix.eigenvalues(), 1e-11 * eta);
    }

    @Property(seed = "12")
    void exactTangentHasTwoEigenvaluesWithinTheirBounds(@ForAll("laws") PDelta law, @ForAll("cases") TangentCase at) {
        double[] values = TangentMatrix.of(Tangent.exact(), law, at.strain()).eigenvalues();
        double mu = mu(law, at);
        double across = law.nuInfinity() + mu;
        double along = across + (law.p() - 2) * mu * contract(at.strain(), at.strain()) / qSquared(law, at);
        assertEquals(along, values[0], 1e-13 * across);
        for (int i = 1; i < values.length; i++) {
            assertEquals(across, values[i], 1e-13 * across);
        }
        assertTrue(values[0] >= (1 - 1e-11) * (law.nuInfinity() + (law.p() - 1) * mu));
    }

    @Property(seed = "13")
    void anisotropyTendsToOneOverPMinusOne(@ForAll("laws") PDelta given, @ForAll("cases") TangentCase at) {
        PDelta law = new PDelta(given.p(), given.delta(), given.nu(), 0);
        double[] strain = Tensors.withNorm(at.strain(), 1e6 * law.delta());
        assertEquals(1, TangentMatrix.of(Tangent.exact(), law, strain).anisotropy() * (law.p() - 1), 1e-9);
    }

    @Property(seed = "14")
    void clippingLiesBetweenPicardAndExact(@ForAll("laws") PDelta law, @ForAll("cases") TangentCase at) {
        double sigmaMax = norm(at.memory());
        double picard = TangentMatrix.of(Tangent.picard(), law, at.strain()).eigenvalues()[0];
        double exact = TangentMatrix.of(Tangent.exact(), law, at.strain()).eigenvalues()[0];
        double clipped =
                TangentMatrix.of(Tangent.clipped(sigmaMax), law, at.strain()).eigenvalues()[0];
        double part = Math.min(1, sigmaMax / (mu(law, at) * norm(at.strain())));
        assertEquals(at.eta(law), picard, 1e-13 * picard);
        assertEquals(picard + part * (exact - picard), clipped, 1e-13 * picard);
    }

    @Property(seed = "15")
    void stressVelocityFollowsItsFormulas(
            @ForAll("laws") PDelta law,
            @ForAll("cases") TangentCase at,
            @ForAll @DoubleRange(min = 0.01, max = 1) double length) {
        double[] a = at.strain();
        double[] w = at.memory();
        double[] step = Tensors.withNorm(at.direction(), norm(a));
        double mu = mu(law, at);
        double eta = at.eta(law);
        double[] t = combine(Math.min(1, mu * Math.sqrt(qSquared(law, at)) / norm(w)), w, 0, w);
        double[] rankTwo = combine(contract(a, step), t, contract(t, step), a);
        double[] product = combine(eta, step, (law.p() - 2) / (2 * qSquared(law, at)), rankTwo);
        TangentMatrix matrix = TangentMatrix.of(Tangent.stressVelocity(), law, a, w);
        assertArrayEquals(product, matrix.apply(step), 1e-12 * eta * norm(a));
        assertTrue(matrix.eigenvalues()[0] >= (1 - 1e-11) * (law.nuInfinity() + (law.p() - 1) * mu));

        PointBatch point = new PointBatch(law, Tensors.dimension(a), 1);
        for (int i = 0; i < a.length; i++) {
            point.strain()[i][0] = a[i];
            point.memory()[i][0] = w[i];
            point.increment()[i][0] = length * step[i];
        }
        point.evaluateLaw();
        Tangent.stressVelocity().linearize(point);
        Tangent.stressVelocity().updateMemory(point, length);
        for (int i = 0; i < a.length; i++) {
            double expected = w[i] + length * (mu * a[i] + product[i] - law.nuInfinity() * step[i] - w[i]);
            assertEquals(expected, point.memory()[i][0], 1e-12 * (eta * norm(a) + norm(w)));
        }
    }

    private static double qSquared(PDelta law, TangentCase at) {
        return law.delta() * law.delta() + contract(at.strain(), at.strain());
    }

    private static double mu(PDelta law, TangentCase at) {
        return law.nu() * Math.pow(qSquared(law, at), (law.p() - 2) / 2);
    }
}
