package org.rheoslab.flow;

import java.util.function.ToDoubleFunction;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * A smooth flow with swirl round the x axis, and the force that keeps it steady. That force comes from differences in
 * Cartesian coordinates, so it shares no formula with the cylindrical terms.
 */
record Manufactured(ViscosityLaw law, double density) implements ExactFlow {
    private static final double STEP = 1e-4;

    @Override
    public double evaluate(double[] point, double time, double[] velocity, double[] gradient) {
        double[] x = inSpace(point);
        for (int i = 0; i < 3; i++) {
            int component = i;
            velocity[i] = velocity(x, i);
            for (int axis = 0; axis < 2; axis++) {
                gradient[2 * i + axis] = derivative(y -> velocity(y, component), x, axis);
            }
        }
        return pressure(x);
    }

    void force(double[] point, double time, double[] force) {
        double[] x = inSpace(point);
        for (int i = 0; i < 3; i++) {
            force[i] = derivative(Manufactured::pressure, x, i);
            for (int j = 0; j < 3; j++) {
                int row = i;
                int column = j;
                force[i] += derivative(
                        y -> density * velocity(y, row) * velocity(y, column) - stress(y, row, column), x, j);
            }
        }
    }

    private double stress(double[] x, int i, int j) {
        return 2 * law.viscosity(shearRate(x)) * strain(x, i, j);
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

    /** The stream function is {@code (r^2 - r^4 / 3) e^x / 2}. */
    private static double velocity(double[] x, int i) {
        double squared = x[1] * x[1] + x[2] * x[2];
        double growth = Math.exp(x[0]);
        double spreading = -(1 - squared / 3) * growth / 2;
        double turning = 2 / (1 + x[0] + squared);
        return i == 0
                ? (1 - 2 * squared / 3) * growth
                : i == 1 ? spreading * x[1] - turning * x[2] : spreading * x[2] + turning * x[1];
    }

    private static double pressure(double[] x) {
        return Math.cos(x[0] + x[1] * x[1] + x[2] * x[2]);
    }

    private static double[] inSpace(double[] point) {
        return new double[] {point[0], point[1], 0};
    }

    private static double derivative(ToDoubleFunction<double[]> function, double[] x, int axis) {
        double[] moved = x.clone();
        moved[axis] = x[axis] + STEP;
        double ahead = function.applyAsDouble(moved);
        moved[axis] = x[axis] - STEP;
        return (ahead - function.applyAsDouble(moved)) / (2 * STEP);
    }
}
