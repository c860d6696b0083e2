package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.Shift;
import org.rheoslab.flow.problem.FlowProblem;

/** The one factor that stands for a problem's shift in the solver's scales. */
final class TypicalShift {
    private TypicalShift() {}

    /**
     * Returns the geometric mean of the shift over the domain, at the lowest and the highest temperature of the data; 1 if
     * there is no shift. Collective.
     *
     * @throws InvalidInputException if a value is not positive and finite
     */
    static double of(FlowProblem problem, Space space, @Nullable HeatSystem heat) {
        Shift shift = problem.shift();
        if (shift == null) {
            return 1;
        }
        double[] temperatures = heat == null
                ? new double[] {Double.NaN}
                : new double[] {heat.data.temperatures.low(), heat.data.temperatures.high()};
        double[] sums = new double[2];
        MeshRule.gauss(space, 0).overCells((at, weight) -> {
            for (double temperature : temperatures) {
                double factor = shift.factor(at.position(), temperature);
                if (!(factor > 0 && Double.isFinite(factor))) {
                    throw new InvalidInputException(
                            "the shift is " + factor + " at the point " + Arrays.toString(at.position())
                                    + (heat == null
                                            ? ", in a flow with no temperature; give one that is positive and finite"
                                            : " and the temperature " + temperature
                                                    + "; give one that is positive and finite at the boundaries' temperatures and the initial one"));
                }
                sums[0] += weight * Math.log(factor);
                sums[1] += weight;
            }
        });
        space.distribution().communicator().sum(sums, sums.length);
        return Math.exp(sums[0] / sums[1]);
    }
}
