package org.rheoslab.fem.form;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Rewrites the nodes of a {@link LinearMap} as sums {@code c_1 x_1 + c_2 x_2 + ...} in which each {@code x} occurs once.
 * That moves work from the map, which runs in every Krylov iteration, into its coefficients: {@code a (b x)} becomes
 * {@code (a b) x}, and {@code a x + b x} becomes {@code (a + b) x}.
 */
final class LinearSums implements UnaryOperator<Scalar> {
    private final Graph graph;
    private final boolean throughSharedProducts;
    private final Map<Scalar, Integer> uses = new HashMap<>();
    private final Map<Scalar, Scalar> rewritten = new HashMap<>();

    /** Going through a product that has several uses saves that product, and may need more coefficients. */
    LinearSums(LinearMap map, boolean throughSharedProducts) {
        graph = map.graph();
        this.throughSharedProducts = throughSharedProducts;
        map.outputs().values().forEach(output -> uses.merge(output, 1, Integer::sum));
        map.nodes().stream()
                .filter(LinearMap::isLinear)
                .forEach(x -> x.inputs.forEach(input -> uses.merge(input, 1, Integer::sum)));
    }

    @Override
    public Scalar apply(Scalar x) {
        Scalar result = rewritten.get(x);
        if (result == null) {
            // A summand without a factor goes first, where it spares the chain its one plain product.
            result = graph.intern(summands(x).entrySet().stream()
                    .sorted(Comparator.comparing(summand -> !summand.getValue().is(1)))
                    .map(summand -> summand.getValue().times(summand.getKey()))
                    .reduce(Scalar.ZERO, Scalar::plus));
            rewritten.put(x, result);
        }
        return result;
    }

    /** Returns the coefficient of each summand of a node. */
    private Map<Scalar, Scalar> summands(Scalar x) {
        Map<Scalar, Scalar> summands = new LinkedHashMap<>();
        if (x.op == Op.LEAF) {
            summands.put(x, Scalar.ONE);
        } else if (x.op == Op.ADD) {
            x.inputs.forEach(
                    input -> asInput(input).forEach((term, factor) -> summands.merge(term, factor, Scalar::plus)));
        } else {
            Scalar coefficient = LinearMap.coefficientOf(x);
            Scalar operand = LinearMap.operandOf(x);
            Map<Scalar, Scalar> inner = asInput(operand);
            if (inner.size() == 1) {
                inner.forEach((term, factor) -> summands.put(term, coefficient.times(factor)));
            } else {
                summands.put(apply(operand), coefficient);
            }
        }
        return summands;
    }

    private Map<Scalar, Scalar> asInput(Scalar x) {
        boolean opens = uses.getOrDefault(x, 0) == 1 || (throughSharedProducts && x.op == Op.MULTIPLY);
        return opens ? summands(x) : Map.of(apply(x), Scalar.ONE);
    }
}
