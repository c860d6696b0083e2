package org.rheoslab.examples.tutorial;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.testing.LawContract;

class EyringLawTest implements LawContract {
    @Override
    @Provide
    public Arbitrary<ViscosityLaw> laws() {
        return Arbitraries.of(new EyringLaw(0.5, 0.2), new EyringLaw(300, 1e3));
    }
}
