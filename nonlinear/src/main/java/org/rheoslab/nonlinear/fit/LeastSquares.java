package org.rheoslab.nonlinear.fit;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.Pair;

/** Least squares for a function of a few coordinates of order 1, with derivatives by central differences. */
final class LeastSquares {
    private static final double STEP = 1e-5;
    private static final int MOST_ITERATIONS = 200;

    /** Differences cannot tell a smaller singular value, against the largest, from zero. */
    private static final double LEAST_SINGULAR_VALUE = 1e-8;

    private LeastSquares() {}

    /** Returns a point near which the sum of squares is least, by the Levenberg-Marquardt method. */
    static double[] minimize(UnaryOperator<double[]> errors, double[] start) {
        LeastSquaresBuilder problem = new LeastSquaresBuilder()
                .start(start)
                .target(new double[errors.apply(start).length])
                .model(x -> new Pair<RealVector, RealMatrix>(
                        new ArrayRealVector(errors.apply(x.toArray())), jacobian(errors, x.toArray())))
                .checker((iteration, previous, current) -> iteration >= MOST_ITERATIONS)
                .maxIterations(Integer.MAX_VALUE)
                .maxEvaluations(Integer.MAX_VALUE);
        return new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.5)
                .optimize(problem.build())
                .getPoint()
                .toArray();
    }

    static double sumOfSquares(double[] values) {
        return Arrays.stream(values).map(value -> value * value).sum();
    }

    /** Returns the standard deviation of each derived quantity, at a minimum, if each error has deviation 1. */
    static double[] deviations(UnaryOperator<double[]> errors, UnaryOperator<double[]> derived, double[] x) {
        SingularValueDecomposition svd = new SingularValueDecomposition(jacobian(errors, x));
        double[] inverses = Arrays.stream(svd.getSingularValues())
                .map(value -> 1 / Math.max(value, LEAST_SINGULAR_VALUE * svd.getNorm()))
                .toArray();
        RealMatrix spread =
                jacobian(derived, x).multiply(svd.getV()).multiply(MatrixUtils.createRealDiagonalMatrix(inverses));
        return Arrays.stream(spread.getData())
                .mapToDouble(row -> Math.sqrt(sumOfSquares(row)))
                .toArray();
    }

    private static RealMatrix jacobian(UnaryOperator<double[]> function, double[] x) {
        double[][] columns = new double[x.length][];
        for (int j = 0; j < x.length; j++) {
            double[] moved = x.clone();
            moved[j] = x[j] + STEP;
            RealVector ahead = new ArrayRealVector(function.apply(moved));
            moved[j] = x[j] - STEP;
            columns[j] = ahead.combine(0.5 / STEP, -0.5 / STEP, new ArrayRealVector(function.apply(moved)))
                    .toArray();
        }
        return MatrixUtils.createRealMatrix(columns).transpose();
    }
}
