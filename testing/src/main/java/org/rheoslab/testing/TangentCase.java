package org.rheoslab.testing;

import java.util.Arrays;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * Three symmetric tensors of one dimension, with unrelated sizes, at which to test a tangent.
 *
 * @param strain the strain {@code A}, not zero
 * @param memory the memory {@code w}
 * @param direction a tensor {@code B} of norm 1 to apply the tangent to
 */
public record TangentCase(double[] strain, double[] memory, double[] direction) {
    /** Returns cases in 2D and 3D. */
    public static Arbitrary<TangentCase> any() {
        return Arbitraries.of(2, 3)
                .flatMap(dimension -> Combinators.combine(
                                Generators.symmetricTensors(dimension),
                                Generators.symmetricTensors(dimension),
                                Generators.symmetricTensors(dimension).map(b -> Tensors.withNorm(b, 1)))
                        .as(TangentCase::new))
                .withoutEdgeCases();
    }

    /** Returns {@code eta}, twice the law's viscosity, at the strain. */
    public double eta(ViscosityLaw law) {
        return 2 * law.viscosity(Math.sqrt(2) * Tensors.norm(strain));
    }

    @Override
    public String toString() {
        return "strain " + Arrays.toString(strain) + ", memory " + Arrays.toString(memory) + ", direction "
                + Arrays.toString(direction);
    }
}
