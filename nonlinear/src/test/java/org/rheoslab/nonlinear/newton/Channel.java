package org.rheoslab.nonlinear.newton;

import java.util.Arrays;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * Half of a channel under a unit pressure gradient, in linear elements: node 0 is on the axis, and a wall at rest
 * follows the last node. The shear stress in the middle of each element equals its distance from the axis.
 */
final class Channel implements NonlinearProblem {
    static final int SIZE = 64;
    private static final int XY = 2;

    private final Tangent tangent;
    private final PointBatch trial;
    private final PointBatch linearized;
    private final double[] stiffness = new double[SIZE];

    Channel(ViscosityLaw law, Tangent tangent) {
        this.tangent = tangent;
        trial = new PointBatch(law, 2, SIZE);
        linearized = new PointBatch(law, 2, SIZE);
    }

    static double shearRate(double[] u, int element) {
        return (u[element] - (element + 1 < SIZE ? u[element + 1] : 0)) * SIZE;
    }

    @Override
    public VectorSpace space() {
        return VectorSpace.of(SIZE);
    }

    @Override
    public void residual(double[] u, double[] r) {
        evaluate(u, trial);
        Arrays.setAll(r, i -> stress(i) - (i > 0 ? stress(i - 1) : 0) - (i > 0 ? 1.0 : 0.5) / SIZE);
    }

    @Override
    public LinearOperator linearizeAt(double[] u) {
        evaluate(u, linearized);
        tangent.linearize(linearized);
        Arrays.setAll(
                stiffness,
                i -> linearized.eta()[i] / 2
                        + 2 * linearized.strain()[XY][i] * linearized.correction()[XY][i]);
        return Operators.of(
                SIZE,
                (x, y) -> Arrays.setAll(
                        y, i -> stiffness[i] * shearRate(x, i) - (i > 0 ? stiffness[i - 1] * shearRate(x, i - 1) : 0)));
    }

    @Override
    public void stepAccepted(double[] u, double length) {
        Arrays.setAll(
                linearized.increment()[XY],
                i -> shearRate(u, i) / 2 - linearized.strain()[XY][i]);
        tangent.updateMemory(linearized, length);
    }

    /** Returns the inverse of the last Jacobian: sums the forces from the axis, then the shear from the wall. */
    LinearOperator inverse() {
        return Operators.of(SIZE, (r, x) -> {
            System.arraycopy(r, 0, x, 0, SIZE);
            Arrays.parallelPrefix(x, Double::sum);
            for (int i = SIZE - 1; i >= 0; i--) {
                x[i] = x[i] / stiffness[i] / SIZE + (i + 1 < SIZE ? x[i + 1] : 0);
            }
        });
    }

    private double stress(int element) {
        return trial.eta()[element] * trial.strain()[XY][element];
    }

    private static void evaluate(double[] u, PointBatch points) {
        Arrays.setAll(points.strain()[XY], i -> shearRate(u, i) / 2);
        points.evaluateLaw();
    }
}
