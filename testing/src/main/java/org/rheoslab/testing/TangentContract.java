package org.rheoslab.testing;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.nonlinear.tangent.TangentMatrix;

/**
 * What the solver needs of every tangent. A test class that implements {@link #tangents} inherits the properties.
 * Symmetry is not among them, because the form of a {@link Tangent} ensures it.
 */
public interface TangentContract {
    /** Returns the tangents to test: {@code Arbitraries.just(tangent)} for a single one. */
    @Provide
    Arbitrary<Tangent> tangents();

    /** Returns the laws to test with; by default the built-in ones. */
    @Provide
    default Arbitrary<ViscosityLaw> laws() {
        return Generators.laws();
    }

    /** Returns the strains and memories to test at. */
    @Provide
    default Arbitrary<TangentCase> cases() {
        return TangentCase.any();
    }

    /** The eigenvalues are finite and positive: at any strain and at rest, with any memory and with none. */
    @Property(seed = "5")
    default void isPositiveDefinite(
            @ForAll("tangents") Tangent tangent, @ForAll("laws") ViscosityLaw law, @ForAll("cases") TangentCase at) {
        double[] zero = new double[at.strain().length];
        for (double[] strain : new double[][] {at.strain(), zero}) {
            for (double[] memory : new double[][] {at.memory(), zero}) {
                double[] values = TangentMatrix.of(tangent, law, strain, memory).eigenvalues();
                Claims.holds(
                        values[0] > 0 && Double.isFinite(values[values.length - 1]),
                        "the eigenvalues at the strain " + Arrays.toString(strain) + " are " + Arrays.toString(values));
            }
        }
    }

    /** A point's correction depends neither on its place in a batch nor on what the batch held before. */
    @Property(seed = "6")
    default void treatsEachPointByItself(
            @ForAll("tangents") Tangent tangent, @ForAll("laws") ViscosityLaw law, @ForAll("cases") TangentCase at) {
        int components = at.strain().length;
        PointBatch alone = new PointBatch(law, Tensors.dimension(at.strain()), 1);
        PointBatch shared = new PointBatch(law, alone.dimension(), 4);
        shared.setCount(3);
        for (int i = 0; i < components; i++) {
            Arrays.fill(shared.strain()[i], at.direction()[i]);
            Arrays.fill(shared.correction()[i], Double.NaN);
            alone.strain()[i][0] = at.strain()[i];
            shared.strain()[i][2] = at.strain()[i];
            alone.memory()[i][0] = at.memory()[i];
            shared.memory()[i][2] = at.memory()[i];
        }
        for (PointBatch points : new PointBatch[] {alone, shared}) {
            points.evaluateLaw();
            tangent.linearize(points);
        }
        for (int i = 0; i < components; i++) {
            double expected = alone.correction()[i][0];
            Claims.close("a correction in a batch", expected, shared.correction()[i][2], 1e-12 * Math.abs(expected));
            Claims.holds(shared.strain()[i][2] == at.strain()[i], "linearize changed the strain");
        }
    }
}
