package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.timedg.RadauBasis;
import org.rheoslab.timedg.TimeStep;

/**
 * How time enters the equations {@code (inertia (x) M)(U - previous) + (diag(scales) (x) I) A(U, times) = 0}.
 *
 * @param times when each node's data are taken
 * @param scales the diagonal of {@code M_t}
 * @param inertia {@code rho K_t}
 */
record TimeFactors(double[] times, double[] scales, double[][] inertia) {
    static TimeFactors of(RadauBasis basis, TimeStep step, double density) {
        return new TimeFactors(
                Arrays.stream(basis.nodes()).map(step::timeAt).toArray(),
                times(step.length(), basis.weights()),
                Arrays.stream(basis.stiffness()).map(row -> times(density, row)).toArray(double[][]::new));
    }

    /** Returns the factors of the steady equations, with the data at time 0. */
    static TimeFactors steady() {
        return new TimeFactors(new double[] {0}, new double[] {1}, new double[][] {{0}});
    }

    /** Returns {@code rho / tau}. */
    double inertiaRate() {
        return Arrays.stream(inertia).flatMapToDouble(Arrays::stream).sum()
                / Arrays.stream(scales).sum();
    }

    private static double[] times(double factor, double[] values) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }
}
