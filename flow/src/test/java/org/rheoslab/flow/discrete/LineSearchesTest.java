package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.rheoslab.nonlinear.newton.Armijo;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.NewtonStep;

class LineSearchesTest {
    private static final NewtonStep FALL = new NewtonStep(1, 100, 1, 1, 0.1, 0.1, 1);
    private static final NewtonStep RISE = new NewtonStep(2, 0.5, 1, 1, 0.1, 0.1, 1);

    private record Line(List<NewtonStep> steps, DoubleUnaryOperator norm) implements LineSearch.Line {
        @Override
        public double startNorm() {
            return 1;
        }

        @Override
        public double linearReduction() {
            return 0;
        }

        @Override
        public double normAt(double length) {
            return norm.applyAsDouble(length);
        }
    }

    private static double backtrack(DoubleUnaryOperator norm) {
        return new Backtracking().length(new Line(List.of(), norm));
    }

    @Test
    void backtrackingUndoesTheOvershootOfAPowerLaw() {
        // Newton's step for |x|^n = 0 from x = 1 has the length 1 / n.
        assertEquals(0.125, backtrack(length -> Math.pow(Math.abs(1 - length / 0.13), 0.13)));
        assertEquals(1, backtrack(length -> Math.pow(Math.abs(1 - length / 0.6), 0.6)));
        assertEquals(0.25, backtrack(length -> length > 0.3 ? Double.NaN : 1 - length));
    }

    @Test
    void backtrackingTakesAnAscentOnlyIfItIsMild() {
        assertEquals(1, backtrack(length -> 1 + length));
        assertEquals(0, backtrack(length -> 1 + 100 * length));
    }

    @Test
    void thePapersSearchIsArmijosUntilItIsTrapped() {
        LineSearch search = new ArmijoWithEscape();
        DoubleUnaryOperator creeping = length -> 1 - length + 100 * length * length;
        Line early = new Line(List.of(FALL), creeping);
        assertEquals(Armijo.defaults().length(early), search.length(early));
        assertTrue(search.length(early) < 0.05);
        assertEquals(1, search.length(new Line(Collections.nCopies(25, FALL), creeping)));
        assertEquals(1, search.length(new Line(List.of(FALL, RISE), creeping)));
        assertEquals(1, search.length(new Line(List.of(FALL), length -> 1 + 100 * length)));
        assertEquals(0.125, search.length(new Line(List.of(FALL), length -> 1 + 1000 * length)));
        assertEquals(0, search.length(new Line(List.of(FALL), length -> Double.NaN)));
    }
}
