package org.rheoslab.flow.adapt;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.result.FlowSolution;

/**
 * See {@link Indicator#derivativeJumps}. To leading order the error of interpolation in a cell is a sum over its axes of {@code
 * c w(s)}, where {@code w} is the polynomial of degree {@code r + 1} that vanishes at the nodes. For odd {@code r} its slope has
 * opposite signs at the two ends, and for even {@code r} its curvature has. So the first or the second derivative along the
 * axis departs from its mean over the cells at a vertex by {@code c w'(1)} or {@code c w''(1)}, which gives {@code c}.
 */
record DerivativeJumps() implements Indicator {
    @Override
    public double[] errors(FlowSolution solution, Scales scales) {
        return errors(solution.atEnd().space(), solution.atEnd().coefficients(), scales);
    }

    static double[] errors(Space space, double[] coefficients, Scales scales) {
        int dimension = space.mesh().dimension();
        double[] inverseSizes = IntStream.range(0, space.element().components())
                .mapToDouble(c -> c < space.element().velocities() ? scales.speed() : scales.temperature())
                .map(size -> size > 0 ? 1 / size : 0)
                .toArray();
        VertexDerivatives vertices = new VertexDerivatives(space, coefficients);
        Shape shape = Shape.ofDegree(space.element().degree());
        double[] errors = new double[space.mesh().ownedCellCount()];
        double[] departures = new double[2];
        double[] ofSides = new double[2];
        double volume = 0;
        for (int cell = 0; cell < errors.length; cell++) {
            double squared = 0;
            for (int axis = 0; axis < dimension; axis++) {
                Arrays.fill(ofSides, 0);
                for (int vertex = 0; vertex < 1 << dimension; vertex++) {
                    vertices.squaredDepartures(cell, vertex, axis, inverseSizes, departures);
                    ofSides[vertex >> axis & 1] += shape.meanSquare(departures) / (1 << (dimension - 1));
                }
                // A face on the boundary, or with hanging nodes, shows none or only some of its jump.
                squared += Math.max(ofSides[0], ofSides[1]);
            }
            errors[cell] = squared * vertices.volume(cell);
            volume += vertices.volume(cell);
        }
        double whole = space.distribution().communicator().sum(volume);
        return Arrays.stream(errors).map(error -> Math.sqrt(error / whole)).toArray();
    }

    /** The mean of {@code w^2} over the squares of {@code w'(1)} and of {@code w''(1)}. */
    private record Shape(double bySlope, double byCurvature) {
        static Shape ofDegree(int degree) {
            PolynomialFunction w = Arrays.stream(Quadrature.lobatto(degree + 1).points())
                    .mapToObj(node -> new PolynomialFunction(new double[] {-node, 1}))
                    .reduce(PolynomialFunction::multiply)
                    .orElseThrow();
            double[] square = w.multiply(w).getCoefficients();
            double mean = IntStream.range(0, square.length)
                    .mapToDouble(power -> square[power] / (power + 1))
                    .sum();
            PolynomialFunction slope = w.polynomialDerivative();
            return new Shape(
                    mean / Math.pow(slope.value(1), 2),
                    mean / Math.pow(slope.polynomialDerivative().value(1), 2));
        }

        double meanSquare(double[] squaredDepartures) {
            return bySlope * squaredDepartures[0] + byCurvature * squaredDepartures[1];
        }
    }
}
