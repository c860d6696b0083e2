package org.rheoslab.fem.form;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.Leaf.Kind;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.matrixfree.Form;
import org.rheoslab.fem.matrixfree.LocalMatrices;

/**
 * The Jacobian of a {@link WeakForm}, or its transpose. It follows each new linearisation. With {@code M} the matrix of
 * the rates and {@code J_i} the spatial Jacobian at time node {@code i}, it is {@code K_t (x) M + sum_i scales[i] e_i
 * e_i^T (x) J_i}, and the terms of low rank.
 */
public final class Linearization implements LinearOperator {
    private final List<DiscreteTerm> terms;
    private final LowRankPart lowRank;
    private final VectorSpace vectors;
    private final BatchLoop loop;
    private final Supplier<TimeNodes> time;
    private final boolean transposed;
    private final List<Form> forms;

    /** The transpose mixes time nodes after the rates' factors, and so takes a pass of its own. */
    private final List<Form> transposedRates;

    private final double[] unmixed;
    private @Nullable Linearization transpose;

    Linearization(
            List<DiscreteTerm> terms,
            LowRankPart lowRank,
            VectorSpace vectors,
            BatchLoop loop,
            Supplier<TimeNodes> time,
            boolean transposed) {
        this.terms = terms;
        this.lowRank = lowRank;
        this.vectors = vectors;
        this.loop = loop;
        this.time = time;
        this.transposed = transposed;
        forms = collect(term -> spatial(term.analysis.jacobian), (term, map) -> term.form(map, term.parameters.ofStep));
        transposedRates =
                transposed ? collect(this::rates, (term, map) -> term.form(map, term.parameters.spatial)) : List.of();
        unmixed = transposedRates.isEmpty() ? new double[0] : vectors.newVector();
    }

    @Override
    public int size() {
        return vectors.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        if (transposed) {
            double[] projected = lowRank.projectTransposed(x);
            applyIntegrals(projected, y);
            lowRank.addToTransposedProduct(x, projected, y);
        } else {
            applyIntegrals(x, y);
            lowRank.addToProduct(x, y);
        }
    }

    private void applyIntegrals(double[] x, double[] y) {
        loop.set(forms, x, y);
        if (!transposedRates.isEmpty()) {
            loop.set(transposedRates, x, unmixed);
            double[][] derivative = time.get().derivative();
            int nodes = derivative.length;
            for (int entry = 0; entry < vectors.owned(); entry++) {
                int node = entry % nodes;
                for (int other = 0; other < nodes; other++) {
                    y[entry] += derivative[other][node] * unmixed[entry - node + other];
                }
            }
        }
    }

    /** Returns the transpose. */
    public Linearization transposed() {
        if (transpose == null) {
            transpose = new Linearization(terms, lowRank, vectors, loop, time, !transposed);
        }
        return transpose;
    }

    /**
     * Returns the vector that tests the integrals when {@code x} tests the equations. They differ if there are {@linkplain
     * Term#constraint constraints}, whose multipliers are eliminated from the equations. Collective.
     */
    public double[] weightsOfIntegrals(double[] x) {
        return lowRank.projectTransposed(
                Require.length("the weights", x, size()).clone());
    }

    /** Returns whether this is the transpose of the Jacobian. */
    public boolean isTransposed() {
        return transposed;
    }

    /** Returns the part that comes from some of the terms. */
    public Linearization of(Predicate<Term> chosen) {
        return new Linearization(
                terms.stream().filter(term -> chosen.test(term.term)).toList(),
                lowRank.of(chosen),
                vectors,
                loop,
                time,
                transposed);
    }

    /** Returns the part that local matrices can stand for: all but the terms {@linkplain Term#hasLowRank of low rank}. */
    public Linearization local() {
        return lowRank.terms().isEmpty() ? this : of(term -> !term.hasLowRank());
    }

    /**
     * Returns the local matrices of {@code sum_i nodeWeights[i] J_i}, term by term. They leave out the derivative of what
     * is {@linkplain Scalar#lagInPreconditioner lagged in the preconditioner}.
     */
    public List<LocalMatrices> spatialMatrices(double[] nodeWeights) {
        requireNodes(nodeWeights);
        return collect(
                term -> spatial(term.analysis.approximate),
                (term, map) -> term.matrices(map, term.parameters.spatial, nodeWeights));
    }

    /** Returns the local matrices of {@code M}, term by term; where its factors change in time, of their weighted sum. */
    public List<LocalMatrices> rateMatrices(double[] nodeWeights) {
        requireNodes(nodeWeights);
        return collect(this::rates, (term, map) -> term.matrices(map, term.parameters.ratesAsValues, nodeWeights));
    }

    @Override
    public String toString() {
        return "Linearization[size=" + size() + ", transposed=" + transposed + "]";
    }

    /** Untransposed, one kernel serves with and without the rates, whose factors are then zero. */
    private LinearMap spatial(LinearMap map) {
        return transposed ? map.withoutRates().transposed() : map;
    }

    private LinearMap rates(DiscreteTerm term) {
        LinearMap rates = term.analysis.rates;
        return transposed ? rates.reading(channel -> channel.as(Kind.VALUE)).transposed() : rates;
    }

    private void requireNodes(double[] nodeWeights) {
        terms.forEach(term -> Require.length("the weights of the time nodes", nodeWeights, term.region.timeNodes()));
    }

    private <T> List<T> collect(Function<DiscreteTerm, LinearMap> mapOf, BiFunction<DiscreteTerm, LinearMap, T> make) {
        return terms.stream()
                .<T>mapMulti((term, results) -> {
                    LinearMap map = mapOf.apply(term);
                    if (!map.isZero()) {
                        results.accept(make.apply(term, map));
                    }
                })
                .toList();
    }
}
