package org.rheoslab.flow.discrete;

import org.rheoslab.nonlinear.newton.LineSearch;

/**
 * The line search for a tangent that is taken at the present strain alone. Where that strain is far too large, the step
 * of a power law of index {@code n} overshoots by the factor {@code 1 / n}, and full steps go round in circles.
 *
 * <p>A full step that lowers the residual is taken. Otherwise the length is halved until Armijo's condition holds, and
 * then for as long as that lowers the residual by another tenth: the first length that passes often still overshoots.
 */
record Backtracking() implements LineSearch {
    private static final double DECREASE = 1e-4;
    private static final double SHORTEST = 1e-6;
    private static final double WORTH_HALVING = 0.9;

    /** An inexact tangent need not give a descent direction. Its full step is then taken, within this growth. */
    private static final double GROWTH = 10;

    @Override
    public double length(Line line) {
        double full = line.normAt(1);
        if (passes(line, 1, full)) {
            return 1;
        }
        double norm = line.normAt(0.5);
        for (double length = 0.5; length >= SHORTEST; length /= 2) {
            double shorter = line.normAt(length / 2);
            if (passes(line, length, norm) && !(shorter < WORTH_HALVING * norm)) {
                return length;
            }
            norm = shorter;
        }
        return full <= GROWTH * line.startNorm() ? 1 : 0;
    }

    private static boolean passes(Line line, double length, double norm) {
        return norm <= (1 - DECREASE * length) * line.startNorm();
    }
}
