package org.rheoslab.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.Group;
import org.rheoslab.fem.space.Element;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.multigrid.Vanka;

/** The library's smoothers keep the contract, and each of its properties catches a smoother that does not. */
@SuppressWarnings("ClassCanBeStatic") // jqwik needs its groups as inner classes.
class SmootherContractTest {
    @Group
    class AdditiveOnStokes implements SmootherContract {
        @Override
        public Smoother.Factory smoother() {
            return Vanka.additive();
        }
    }

    @Group
    class ColouredOnAScalarField implements SmootherContract {
        @Override
        public Smoother.Factory smoother() {
            return Vanka.colored();
        }

        @Override
        public Element element() {
            return Element.scalar(2);
        }

        @Override
        public int mostIterations() {
            return 6;
        }
    }

    @Example
    void brokenSmoothersAreCaught() {
        SmootherContract idle = () -> level -> (b, x, xIsZero) -> {};
        assertThrows(AssertionError.class, idle::makesTheCycleConverge);

        SmootherContract blind =
                () -> level -> (b, x, xIsZero) -> level.vectors().combine(1, x, 0.1, b, x);
        assertThrows(AssertionError.class, () -> blind.leavesTheSolutionAlone(1));

        SmootherContract everywhere = () -> level -> (b, x, xIsZero) -> Arrays.fill(x, 1);
        assertThrows(AssertionError.class, () -> everywhere.touchesOnlyTheFreeUnknowns(1));

        SmootherContract stale = () -> level -> {
            Smoother once = Vanka.additive().create(level);
            once.rebuilt();
            return (b, x, xIsZero) -> once.smooth(b, x, false);
        };
        assertThrows(AssertionError.class, () -> stale.followsARebuild(1));
    }
}
