package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;

/**
 * The lumped terms and the constraints of a form. With the columns {@code T} that they test with and {@code C} that they
 * measure with, a residual {@code r} of the other terms becomes
 *
 * <pre>P (r + T_l a_l(C_l^T u)) + T_c a_c(C_c^T u)</pre>
 *
 * <p>for the lumped terms {@code l} and the constraints {@code c}. The projection {@code P = I - T_c (W^T T_c)^-1 W^T}, with
 * the constraints' duals {@code W}, eliminates their multipliers. All methods are collective.
 */
final class LowRankPart {
    private final List<LumpedTerm> all;
    private final List<LumpedTerm> lumped;
    private final List<LumpedTerm> constraints;
    private final Communicator communicator;
    private final Supplier<TimeNodes> time;

    /** {@code -(W^T T_c)^-1}. */
    private final DMatrixRMaj eliminator;

    LowRankPart(List<LumpedTerm> all, Communicator communicator, Supplier<TimeNodes> time) {
        this.all = all;
        this.communicator = communicator;
        this.time = time;
        lumped = all.stream().filter(term -> !term.isConstraint).toList();
        constraints = all.stream().filter(term -> term.isConstraint).toList();
        eliminator = constraints.isEmpty() ? new DMatrixRMaj(0, 0) : eliminator();
    }

    List<LumpedTerm> terms() {
        return all;
    }

    LowRankPart of(Predicate<Term> chosen) {
        List<LumpedTerm> some =
                all.stream().filter(term -> chosen.test(term.term)).toList();
        return some.size() == all.size() ? this : new LowRankPart(some, communicator, time);
    }

    /** Completes a residual, and returns the amounts of each of the {@link #terms}: for a constraint, its multiplier. */
    double[][] addToResidual(double[] u, double[] r) {
        double[][] amounts = products(all, term -> term.measured, u);
        Arrays.setAll(amounts, i -> all.get(i).amounts(time.get(), amounts[i]));
        return add(amounts, r);
    }

    void linearizeAt(double[] u) {
        double[][] integrals = products(all, term -> term.measured, u);
        IntStream.range(0, all.size()).forEach(i -> all.get(i).linearizeAt(time.get(), integrals[i]));
    }

    void accept(double[] u) {
        double[][] integrals = products(all, term -> term.measured, u);
        IntStream.range(0, all.size()).forEach(i -> all.get(i).accept(time.get(), integrals[i]));
    }

    /** Completes the Jacobian's product {@code y} with {@code x}. */
    void addToProduct(double[] x, double[] y) {
        if (all.isEmpty()) {
            return;
        }
        double[][] changes = products(all, term -> term.measured, x);
        Arrays.setAll(changes, i -> all.get(i).change(changes[i], false));
        add(changes, y);
    }

    /** Returns {@code P^T x}, which the transposes of all but the constraints act on. */
    double[] projectTransposed(double[] x) {
        if (constraints.isEmpty()) {
            return x;
        }
        double[] projected = x.clone();
        double[][] amounts = eliminated(products(constraints, term -> term.tested, x), true);
        IntStream.range(0, amounts.length).forEach(i -> constraints.get(i).dual.addTo(projected, amounts[i]));
        return projected;
    }

    /** Completes the transposed Jacobian's product {@code y} with {@code x}, given {@code P^T x}. */
    void addToTransposedProduct(double[] x, double[] projected, double[] y) {
        addTransposed(lumped, projected, y);
        addTransposed(constraints, x, y);
    }

    private void addTransposed(List<LumpedTerm> terms, double[] x, double[] y) {
        double[][] weights = products(terms, term -> term.tested, x);
        for (int i = 0; i < weights.length; i++) {
            terms.get(i).measured.addTo(y, terms.get(i).change(scaled(weights[i]), true));
        }
    }

    private double[][] add(double[][] amounts, double[] r) {
        lumped.forEach(term -> term.tested.addTo(r, scaled(amounts[all.indexOf(term)])));
        double[][] multipliers = eliminated(products(constraints, term -> term.dual, r), false);
        for (int i = 0; i < multipliers.length; i++) {
            double[] own = amounts[all.indexOf(constraints.get(i))];
            for (int node = 0; node < own.length; node++) {
                own[node] += multipliers[i][node] / time.get().scales()[node];
            }
            constraints.get(i).tested.addTo(r, scaled(own));
        }
        return amounts;
    }

    private double[][] eliminated(double[][] x, boolean transposed) {
        double[][] y = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            y[i] = new double[x[i].length];
            for (int j = 0; j < x.length; j++) {
                for (int node = 0; node < y[i].length; node++) {
                    y[i][node] += (transposed ? eliminator.get(j, i) : eliminator.get(i, j)) * x[j][node];
                }
            }
        }
        return y;
    }

    private double[] scaled(double[] amounts) {
        double[] scales = time.get().scales();
        double[] scaled = new double[amounts.length];
        Arrays.setAll(scaled, node -> scales[node] * amounts[node]);
        return scaled;
    }

    /** Returns the product of a vector of each term with each time node of {@code x}, in one sum over the processes. */
    private double[][] products(List<LumpedTerm> terms, Function<LumpedTerm, Functional> vector, double[] x) {
        double[][] products = new double[terms.size()][];
        if (products.length > 0) {
            int nodes = time.get().count();
            double[] sums = terms.stream()
                    .flatMapToDouble(term -> Arrays.stream(vector.apply(term).of(x, nodes)))
                    .toArray();
            communicator.sum(sums, sums.length);
            Arrays.setAll(products, i -> Arrays.copyOfRange(sums, i * nodes, (i + 1) * nodes));
        }
        return products;
    }

    private DMatrixRMaj eliminator() {
        int count = constraints.size();
        DMatrixRMaj matrix = new DMatrixRMaj(count, count);
        Arrays.setAll(matrix.data, i -> -constraints.get(i / count).dual.dot(constraints.get(i % count).tested));
        communicator.sum(matrix.data, matrix.data.length);
        if (!CommonOps_DDRM.invert(matrix) || !Arrays.stream(matrix.data).allMatch(Double::isFinite)) {
            throw new InvalidInputException("the multipliers of "
                    + constraints.stream().map(term -> term.term).toList()
                    + " act alike, so they cannot meet all their constraints; remove one");
        }
        return matrix;
    }
}
