package org.rheoslab.fem.form;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.fem.form.Leaf.Channel;
import org.rheoslab.fem.form.Leaf.Kind;

/**
 * A linear map at a point, from the channels of a direction to those of the test function. Its nodes that depend on the
 * direction are leaves, sums, and products with a <em>coefficient</em> that does not.
 */
record LinearMap(Graph graph, Map<Channel, Scalar> outputs) {
    static boolean isLinear(Scalar x) {
        return x.dependsOn(Scalar.DIRECTION);
    }

    static Scalar coefficientOf(Scalar product) {
        return isLinear(product.first()) ? product.last() : product.first();
    }

    static Scalar operandOf(Scalar product) {
        return isLinear(product.first()) ? product.first() : product.last();
    }

    boolean isZero() {
        return outputs.isEmpty();
    }

    List<Scalar> coefficients() {
        return nodes().stream().filter(x -> !isLinear(x)).toList();
    }

    /** Returns the number of operations, with a product and the sum that takes it as one. */
    int operations() {
        return (int) Stream.concat(
                        nodes().stream().filter(x -> isLinear(x) && x.op == Op.ADD),
                        Stream.concat(
                                        outputs.values().stream(),
                                        nodes().stream().flatMap(LinearMap::unfusedInputs))
                                .filter(x -> isLinear(x) && x.op == Op.MULTIPLY))
                .distinct()
                .count();
    }

    private static Stream<Scalar> unfusedInputs(Scalar x) {
        boolean fusesOne = x.op == Op.ADD && (x.first().op != Op.MULTIPLY || x.last().op != Op.MULTIPLY);
        return !isLinear(x) || fusesOne ? Stream.empty() : x.op == Op.ADD ? Stream.of(x.first()) : x.inputs.stream();
    }

    /** Returns the same map as chains of multiply-adds; see {@link LinearSums}. */
    LinearMap simplified(boolean throughSharedProducts) {
        return new LinearMap(graph, graph.map(outputs, new LinearSums(this, throughSharedProducts)));
    }

    /** Returns the map with each channel of the direction replaced. */
    LinearMap reading(UnaryOperator<Channel> replacement) {
        return substitute(channel -> Scalar.leaf(replacement.apply(channel)));
    }

    /** Returns the map without its time derivative. */
    LinearMap withoutRates() {
        return substitute(channel -> channel.kind() == Kind.RATE ? Scalar.ZERO : Scalar.leaf(channel));
    }

    private LinearMap substitute(Function<Channel, Scalar> rule) {
        UnaryOperator<Scalar> rewriter =
                graph.rewriter(x -> isLinear(x) && x.detail instanceof Channel channel ? rule.apply(channel) : x);
        return new LinearMap(graph, graph.map(outputs, rewriter));
    }

    /** Returns the transpose, which has the same coefficients. */
    LinearMap transposed() {
        Map<Scalar, Scalar> adjoints = new HashMap<>();
        outputs.forEach((channel, output) -> adjoints.merge(output, Scalar.leaf(channel), Scalar::plus));
        List<Scalar> backwards = new ArrayList<>(nodes());
        backwards.removeIf(x -> !isLinear(x));
        Collections.reverse(backwards);
        Map<Channel, Scalar> transposed = new LinkedHashMap<>();
        for (Scalar x : backwards) {
            Scalar adjoint = adjoints.getOrDefault(x, Scalar.ZERO);
            if (x.op == Op.ADD) {
                x.inputs.forEach(input -> adjoints.merge(input, adjoint, Scalar::plus));
            } else if (x.op == Op.MULTIPLY) {
                adjoints.merge(operandOf(x), coefficientOf(x).times(adjoint), Scalar::plus);
            } else {
                transposed.put((Channel) x.detail, adjoint);
            }
        }
        return new LinearMap(graph, graph.map(transposed, x -> x));
    }

    /** Returns whether the map acts on each component alone and alike, and not on the pressure. */
    boolean isPerComponent(int components) {
        if (Stream.concat(inputs(), outputs.keySet().stream()).anyMatch(channel -> channel.kind() == Kind.PRESSURE)) {
            return false;
        }
        LinearMap first = rowsOf(0);
        return first.inputs().allMatch(channel -> channel.component() == 0)
                && IntStream.range(1, components)
                        .allMatch(c ->
                                first.reading(channel -> channel.of(c)).outputs.equals(rowsOf(c).outputs));
    }

    /** Returns whether the map reads nothing but jumps, or tests with nothing else. */
    boolean vanishesOnSmoothFields() {
        return inputs().allMatch(channel -> channel.kind() == Kind.JUMP)
                || outputs.keySet().stream().allMatch(channel -> channel.kind() == Kind.JUMP);
    }

    /** Returns the outputs of one component, as those of component 0. */
    private LinearMap rowsOf(int component) {
        Map<Channel, Scalar> rows = new LinkedHashMap<>();
        outputs.forEach((channel, output) -> {
            if (channel.component() == component) {
                rows.put(channel.of(0), output);
            }
        });
        return new LinearMap(graph, rows);
    }

    private Stream<Channel> inputs() {
        return nodes().stream().filter(x -> isLinear(x) && x.op == Op.LEAF).map(x -> (Channel) x.detail);
    }

    /** Returns the linear nodes and the coefficients, each after its inputs. */
    Set<Scalar> nodes() {
        return Graph.nodes(outputs.values(), x -> !isLinear(x));
    }
}
