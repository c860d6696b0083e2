package org.rheoslab.flow.form;

import java.util.Arrays;
import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.PointLaw;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Vector;

/**
 * A shift at the points. The arguments are the position and, if there is one, the temperature. The results are {@code a} and
 * {@code da / dT}. Where a trial step's temperature leaves the shift's range they are NaN, from which a line search backs off.
 */
record ShiftLaw(Shift shift, int axes, boolean heated) implements PointLaw {
    /** Returns {@code a}, with its derivative. */
    static Scalar factor(FormPoint q, Shift shift) {
        int axes = q.mesh().dimension();
        boolean heated = q.element().scalars() > 0;
        Vector results = q.evaluate(
                new ShiftLaw(shift, axes, heated),
                Vector.of(heated ? axes + 1 : axes, i -> i < axes ? q.position().get(i) : q.value(Fluid.TEMPERATURE)));
        return heated
                ? results.get(0)
                        .plus(results.get(1).times(q.value(Fluid.TEMPERATURE).variation()))
                : results.get(0);
    }

    @Override
    public int results() {
        return heated ? 2 : 1;
    }

    @Override
    public int values() {
        return 1;
    }

    @Override
    public Evaluator newEvaluator(int count) {
        double[][] arguments = new double[axes + 1][count];
        double[][] results = new double[2][count];
        double[] position = new double[axes];
        Arrays.fill(arguments[axes], Double.NaN);
        return (points, withCoefficients) -> {
            for (int i = 0; i < (heated ? axes + 1 : axes); i++) {
                points.argument(i, arguments[i]);
            }
            for (int point = 0; point < count; point++) {
                for (int axis = 0; axis < axes; axis++) {
                    position[axis] = arguments[axis][point];
                }
                double factor = shift.factor(position, arguments[axes][point]);
                results[0][point] = factor > 0 ? factor : Double.NaN;
                results[1][point] = heated && withCoefficients ? shift.slope(position, arguments[axes][point]) : 0;
            }
            for (int i = 0; i < results(); i++) {
                points.setResult(i, results[i]);
            }
        };
    }
}
