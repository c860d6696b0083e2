package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.Workers;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.multigrid.direct.SparseLu;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * Solves {@code -div(mu(|grad w|) grad w) = G} for the speed {@code w} along a duct, with the pressure gradient {@code G}
 * that gives a flow rate. A wall's friction has the same form, with the slip in the place of the gradient.
 *
 * <p>Newton's method carries the stress at each point as a variable of its own, as the stress-velocity tangent does, and
 * so copes with yield stresses. Each solve starts from a Newtonian profile, so its result does not depend on earlier ones.
 */
final class DevelopedProfile {
    private static final double TOLERANCE = 1e-10;
    private static final int MOST_ITERATIONS = 200;

    /** A floor under the rates, as a part of the typical one, keeps the matrix regular and changes {@code w} as little. */
    private static final double FLOOR = 1e-8;

    /** A plug can be so stiff that rounding hides what holds it. This part of the diagonal then holds it in the matrix. */
    private static final double SHIFT = 1e-13;

    private final double[] fluxes;
    private final boolean[] fixed;
    private final SparseMatrix matrix;
    private final SparseLu factors;

    /**
     * A point at which the stress is {@code mu(|g|) g}, with {@code g = sum_i w[nodes[i]] rows[i] - offset}.
     *
     * @param typicalRate about the size of {@code g}
     */
    record Point(double weight, int[] nodes, double[][] rows, double offset, ViscosityLaw law, double typicalRate) {
        double[] rateOf(double[] w, double shift) {
            double[] g = new double[rows[0].length];
            // Counted from one node, the gradient of a plug has no rounding error of the speed's size.
            double base = nodes.length > 1 ? w[nodes[0]] : shift;
            for (int i = 0; i < nodes.length; i++) {
                Vectors.add(w[nodes[i]] - base, rows[i], g);
            }
            return g;
        }
    }

    /**
     * @param fluxes the flow rate of each node's shape function
     * @param fixed the nodes whose speed is given
     * @param faces the nodes of each face
     */
    DevelopedProfile(double[] fluxes, boolean[] fixed, List<int[]> faces) {
        this.fluxes = fluxes;
        this.fixed = fixed;
        List<NavigableSet<Integer>> neighbors = Stream.<NavigableSet<Integer>>generate(TreeSet::new)
                .limit(fluxes.length)
                .toList();
        for (int[] face : faces) {
            IntStream.of(face).forEach(node -> IntStream.of(face).forEach(neighbors.get(node)::add));
        }
        SparseMatrix.Builder pattern = new SparseMatrix.Builder(fluxes.length);
        for (NavigableSet<Integer> row : neighbors) {
            row.forEach(column -> pattern.add(column, 1));
            pattern.endRow();
        }
        matrix = pattern.build();
        factors = new SparseLu(matrix, new boolean[fluxes.length], Workers.serial());
    }

    /** Returns the speed at each node, or nothing if the iteration fails. {@code given} has those of the fixed nodes. */
    Optional<double[]> solve(List<Point> points, double[] given, double flowRate) {
        List<State> states = points.stream().map(State::new).toList();
        double[] w = given.clone();
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            for (State state : states) {
                state.linearizeAt(w, iteration == 0);
            }
            double[] step = step(states, flowRate - Vectors.dot(fluxes, w));
            states.forEach(state -> state.follow(step));
            Vectors.add(1, step, w);
            if (iteration > 0 && largest(step) <= TOLERANCE * largest(w)) {
                return Optional.of(w);
            }
        }
        return Optional.empty();
    }

    private double[] step(List<State> states, double missingFlow) {
        int size = fluxes.length;
        double[] descent = new double[size];
        Arrays.fill(matrix.values(), 0);
        states.forEach(state -> state.addTo(descent));
        for (int node = 0; node < size; node++) {
            int diagonal = entry(node, node);
            matrix.values()[diagonal] = fixed[node] ? 1 : matrix.values()[diagonal] * (1 + SHIFT);
        }
        factors.factorize(matrix);
        double[] load = new double[size];
        Arrays.setAll(load, node -> fixed[node] ? 0 : fluxes[node]);
        double[] perGradient = new double[size];
        factors.apply(load, perGradient);
        // What the pressure gradient balances is taken out first, so that it does not cancel in the solution.
        double balanced = Vectors.dot(descent, perGradient) / Vectors.dot(load, perGradient);
        Vectors.add(-balanced, load, descent);
        double[] step = new double[size];
        factors.apply(descent, step);
        Vectors.add((missingFlow - Vectors.dot(fluxes, step)) / Vectors.dot(fluxes, perGradient), perGradient, step);
        return step;
    }

    private int entry(int row, int column) {
        return Arrays.binarySearch(matrix.columns(), matrix.rowStart()[row], matrix.rowStart()[row + 1], column);
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** The tangent at a point, {@code T(b) = mu b + (g . b) c + (c . b) g}. */
    private final class State {
        private final Point point;
        private final ViscosityLaw law;
        private double[] rate = new double[0];
        private double[] correction = new double[0];
        private double viscosity;
        private double[] stress = new double[0];

        State(Point point) {
            this.point = point;
            law = new SoftenedLaw(point.law, FLOOR * point.typicalRate, 0);
        }

        void linearizeAt(double[] w, boolean newtonian) {
            rate = point.rateOf(w, point.offset);
            correction = new double[rate.length];
            double size = Vectors.length(rate);
            viscosity = law.viscosity(newtonian ? point.typicalRate : size);
            if (!newtonian && size > 0) {
                double slope = law.derivative(size);
                if (slope > 0) {
                    Vectors.add(slope / (2 * size), rate, correction);
                } else {
                    Vectors.add(slope / (2 * Math.max(viscosity * size, Vectors.length(stress))), stress, correction);
                }
            }
        }

        void addTo(double[] descent) {
            int[] nodes = point.nodes;
            for (int j = 0; j < nodes.length; j++) {
                if (!fixed[nodes[j]]) {
                    descent[nodes[j]] -= point.weight * viscosity * Vectors.dot(rate, point.rows[j]);
                    double[] change = tangent(point.rows[j]);
                    for (int i = 0; i < nodes.length; i++) {
                        if (!fixed[nodes[i]]) {
                            matrix.values()[entry(nodes[i], nodes[j])] +=
                                    point.weight * Vectors.dot(change, point.rows[i]);
                        }
                    }
                }
            }
        }

        void follow(double[] step) {
            stress = tangent(point.rateOf(step, 0));
            Vectors.add(viscosity, rate, stress);
        }

        private double[] tangent(double[] change) {
            double[] result = new double[change.length];
            Vectors.add(viscosity, change, result);
            Vectors.add(Vectors.dot(rate, change), correction, result);
            Vectors.add(Vectors.dot(correction, change), rate, result);
            return result;
        }
    }
}
