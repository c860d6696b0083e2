package org.rheoslab.examples.tutorial;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.testing.TangentContract;

class BlendedTangentTest implements TangentContract {
    @Override
    public Arbitrary<Tangent> tangents() {
        return Arbitraries.doubles().between(0, 1).map(BlendedTangent::new);
    }
}
