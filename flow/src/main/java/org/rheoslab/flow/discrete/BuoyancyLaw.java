package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.fem.form.FormPoint;
import org.rheoslab.fem.form.PointLaw;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.problem.Buoyancy;

/** A buoyancy at the points. The arguments are the position, the time and the temperature; the results {@code f} and {@code df / dT}. */
record BuoyancyLaw(Buoyancy buoyancy, int axes, int components) implements PointLaw {
    /** Returns {@code f}, with its derivative. */
    static Vector force(FormPoint q, Buoyancy buoyancy) {
        int axes = q.mesh().dimension();
        int components = q.mesh().vectorSize();
        Scalar temperature = q.value(Fluid.TEMPERATURE);
        Vector results = q.evaluate(
                new BuoyancyLaw(buoyancy, axes, components),
                Vector.of(axes + 2, i -> i < axes ? q.position().get(i) : i == axes ? q.time() : temperature));
        return Vector.of(
                q.dimension(),
                c -> c < components
                        ? results.get(c).plus(results.get(components + c).times(temperature.variation()))
                        : Scalar.of(0));
    }

    @Override
    public int results() {
        return 2 * components;
    }

    @Override
    public int values() {
        return components;
    }

    @Override
    public Evaluator newEvaluator(int count) {
        double[][] arguments = new double[axes + 2][count];
        double[][] results = new double[results()][count];
        double[] position = new double[axes];
        double[] force = new double[components];
        double[] slope = new double[components];
        return (points, withCoefficients) -> {
            for (int i = 0; i < arguments.length; i++) {
                points.argument(i, arguments[i]);
            }
            for (int point = 0; point < count; point++) {
                for (int axis = 0; axis < axes; axis++) {
                    position[axis] = arguments[axis][point];
                }
                Arrays.fill(force, 0);
                Arrays.fill(slope, 0);
                buoyancy.evaluate(position, arguments[axes][point], arguments[axes + 1][point], force);
                if (withCoefficients) {
                    buoyancy.slope(position, arguments[axes][point], arguments[axes + 1][point], slope);
                }
                for (int c = 0; c < components; c++) {
                    results[c][point] = force[c];
                    results[components + c][point] = slope[c];
                }
            }
            for (int i = 0; i < results.length; i++) {
                points.setResult(i, results[i]);
            }
        };
    }
}
