package org.rheoslab.fem.form;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The cheapest way to have some formulas at hand in a kernel: which of their nodes to store at each point, and which to
 * compute again from those.
 *
 * @param stored the nodes to store, each after its inputs
 * @param cost the cost of loading them and computing the rest, in products
 */
record Storage(List<Scalar> stored, int cost) {
    /** What a number from memory costs, in products. */
    private static final int LOAD = 40;

    /**
     * Solves the choice exactly. Each node may be <em>needed</em>, and a needed one <em>computed</em>, which makes its
     * inputs needed. That is a closure problem, and so a minimum cut.
     *
     * @param isFree the nodes that the kernel has anyway
     * @param surcharge the extra cost of storing a node that could be computed
     */
    static Storage cheapest(Collection<Scalar> roots, Predicate<Scalar> isFree, int surcharge) {
        List<Scalar> nodes = Graph.nodes(roots, x -> isFree.test(x) || !x.op.isArithmetic()).stream()
                .filter(isFree.negate())
                .toList();
        Map<Scalar, Integer> needed = new HashMap<>();
        nodes.forEach(x -> needed.put(x, 2 * needed.size()));
        Closure closure = new Closure(2 * nodes.size());
        roots.stream().map(needed::get).filter(Objects::nonNull).forEach(closure::require);
        for (int i = 0; i < nodes.size(); i++) {
            Scalar x = nodes.get(i);
            int storing = x.op.isArithmetic() ? LOAD + surcharge : LOAD;
            int computed = 2 * i + 1;
            closure.setCost(2 * i, storing);
            if (x.op.isArithmetic()) {
                closure.setCost(computed, x.op.cost - storing);
                closure.imply(computed, 2 * i);
                x.inputs.stream()
                        .map(needed::get)
                        .filter(Objects::nonNull)
                        .forEach(input -> closure.imply(computed, input));
            }
        }
        int cost = closure.solve();
        return new Storage(
                IntStream.range(0, nodes.size())
                        .filter(i -> closure.has(2 * i) && !closure.has(2 * i + 1))
                        .mapToObj(nodes::get)
                        .toList(),
                cost);
    }
}
