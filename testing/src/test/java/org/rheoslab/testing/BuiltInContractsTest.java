package org.rheoslab.testing;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Group;
import org.rheoslab.nonlinear.law.Cross;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;

@SuppressWarnings("ClassCanBeStatic") // a jqwik group must be an inner class
class BuiltInContractsTest {
    @Group
    class Laws implements LawContract {
        @Override
        public Arbitrary<ViscosityLaw> laws() {
            return Generators.laws();
        }
    }

    @Group
    class LawsWithOnlyTheRequiredMethods implements LawContract {
        @Override
        public Arbitrary<ViscosityLaw> laws() {
            return Generators.laws().map(law -> new UserLaw(law::viscosity, law::derivative));
        }
    }

    @Group
    class PicardAndClipped implements TangentContract {
        @Override
        public Arbitrary<Tangent> tangents() {
            return Arbitraries.oneOf(
                    Arbitraries.just(Tangent.picard()),
                    Generators.logUniform(1e-8, 1e3).map(Tangent::clipped));
        }
    }

    @Group
    class Exact implements ExactTangentContract {
        @Override
        public Arbitrary<Tangent> tangents() {
            return Arbitraries.just(Tangent.exact());
        }
    }

    @Group
    class StressVelocity implements ExactTangentContract {
        @Override
        public Arbitrary<Tangent> tangents() {
            return Arbitraries.just(Tangent.stressVelocity());
        }
    }

    @Group
    class StressVelocityOnOtherLaws extends StressVelocity {
        @Override
        public Arbitrary<ViscosityLaw> laws() {
            return Arbitraries.oneOf(
                    Arbitraries.just(new Cross(1, 0.112, 3, 2)),
                    Generators.laws().map(law -> new UserLaw(law::viscosity, law::derivative)));
        }
    }
}
