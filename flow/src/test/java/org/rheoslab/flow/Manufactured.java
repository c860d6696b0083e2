package org.rheoslab.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.rheoslab.flow.form.Shift;
import org.rheoslab.flow.problem.Buoyancy;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * A smooth, heated flow with swirl round the x axis, and the force and the source that keep it steady. They come from
 * differences in Cartesian coordinates, and so share no formula with the cylindrical terms.
 */
final class Manufactured implements ExactFlow {
    static final ViscosityLaw LAW = new Carreau(1, 0.1, 0.5, 0.5);
    static final Shift SHIFT = (x, temperature) -> Math.exp(1 - temperature / 2) * (1 + x[0] / 2);
    static final Buoyancy BUOYANCY = (x, time, temperature, force) -> force[0] = temperature * temperature;
    static final double DENSITY = 2;
    static final double CAPACITY = 1.5;
    static final double CONDUCTIVITY = 0.7;

    private static final double STEP = 1e-4;

    /** The three forces and the source, by point. */
    private final Map<List<Double>, double[]> loads = new ConcurrentHashMap<>();

    @Override
    public double evaluate(double[] point, double time, double[] velocity, double[] gradient) {
        double[] x = Arrays.copyOf(point, 3);
        for (int i = 0; i < 3; i++) {
            int component = i;
            velocity[i] = velocity(x, i);
            for (int axis = 0; axis < 2; axis++) {
                gradient[2 * i + axis] = derivative(y -> velocity(y, component), x, axis);
            }
        }
        return pressure(x);
    }

    static double temperature(double[] point) {
        return 1
                + Math.sin(point[0])
                + Math.cos(2 * (point[1] * point[1] + (point.length > 2 ? point[2] * point[2] : 0)));
    }

    static double conducted(double[] point, int axis) {
        return CONDUCTIVITY * derivative(Manufactured::temperature, point, axis);
    }

    void force(double[] point, double time, double[] force) {
        System.arraycopy(load(point), 0, force, 0, 3);
    }

    double source(double[] point, double time) {
        return load(point)[3];
    }

    private double[] load(double[] point) {
        return loads.computeIfAbsent(List.of(point[0], point[1]), unused -> {
            double[] x = Arrays.copyOf(point, 3);
            double[] load = new double[4];
            BUOYANCY.evaluate(x, 0, temperature(x), load);
            load[0] *= -1;
            load[3] = -viscosity(x) * Math.pow(shearRate(x), 2);
            for (int j = 0; j < 3; j++) {
                int axis = j;
                load[j] += derivative(Manufactured::pressure, x, j);
                load[3] += derivative(
                        y -> DENSITY * CAPACITY * velocity(y, axis) * temperature(y) - conducted(y, axis), x, j);
                for (int i = 0; i < 3; i++) {
                    int row = i;
                    load[i] += derivative(
                            y -> DENSITY * velocity(y, row) * velocity(y, axis)
                                    - 2 * viscosity(y) * strain(y, row, axis),
                            x,
                            j);
                }
            }
            return load;
        });
    }

    private static double viscosity(double[] x) {
        double factor = SHIFT.factor(x, temperature(x));
        return factor * LAW.viscosity(factor * shearRate(x));
    }

    private static double shearRate(double[] x) {
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                double entry = strain(x, i, j);
                sum += (i == j ? 2 : 4) * entry * entry;
            }
        }
        return Math.sqrt(sum);
    }

    private static double strain(double[] x, int i, int j) {
        return (derivative(y -> velocity(y, i), x, j) + derivative(y -> velocity(y, j), x, i)) / 2;
    }

    /** The stream function is {@code (r^2 - r^4 / 3) (1 + x + x^3 / 2) / 2}. */
    private static double velocity(double[] x, int i) {
        double squared = x[1] * x[1] + x[2] * x[2];
        double spreading = -(1 - squared / 3) * (1 + 1.5 * x[0] * x[0]) / 2;
        double turning = 2 / (1 + x[0] + squared);
        return i == 0
                ? (1 - 2 * squared / 3) * (1 + x[0] + x[0] * x[0] * x[0] / 2)
                : i == 1 ? spreading * x[1] - turning * x[2] : spreading * x[2] + turning * x[1];
    }

    private static double pressure(double[] x) {
        return Math.cos(x[0] + x[1] * x[1] + x[2] * x[2]);
    }

    private static double derivative(ToDoubleFunction<double[]> function, double[] x, int axis) {
        double[] moved = x.clone();
        moved[axis] = x[axis] + STEP;
        double ahead = function.applyAsDouble(moved);
        moved[axis] = x[axis] - STEP;
        return (ahead - function.applyAsDouble(moved)) / (2 * STEP);
    }
}
