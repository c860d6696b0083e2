package org.rheoslab.fem.form;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The formulas of one term, in which equal subexpressions are one object. */
final class Graph {
    private final Map<Scalar, Scalar> interned = new HashMap<>();
    private final Map<Key, Scalar> byKey = new HashMap<>();

    private record Key(Op op, Object detail, List<Scalar> inputs) {}

    /** Returns the one object that stands for a formula. */
    Scalar intern(Scalar x) {
        Scalar result = interned.get(x);
        if (result == null) {
            List<Scalar> inputs = x.inputs.stream().map(this::intern).toList();
            result = inputs.equals(x.inputs) ? lookUp(x) : intern(x.on(inputs));
            interned.put(x, result);
        }
        return result;
    }

    /** Returns the images of a map's formulas, without those that are zero. */
    <K> Map<K, Scalar> map(Map<K, Scalar> formulas, UnaryOperator<Scalar> function) {
        Map<K, Scalar> images = new LinkedHashMap<>();
        formulas.forEach((key, formula) -> images.put(key, intern(function.apply(formula))));
        images.values().removeIf(image -> image.is(0));
        return images;
    }

    /** Returns the function that rebuilds a formula from its leaves up, passing each new node through a rule. */
    UnaryOperator<Scalar> rewriter(UnaryOperator<Scalar> rule) {
        Map<Scalar, Scalar> images = new HashMap<>();
        return new UnaryOperator<>() {
            @Override
            public Scalar apply(Scalar x) {
                Scalar image = images.get(x);
                if (image == null) {
                    image = intern(rule.apply(x.on(x.inputs.stream().map(this).toList())));
                    images.put(x, image);
                }
                return image;
            }
        };
    }

    /** Returns what the roots are made of, each node after its inputs. The inputs of an end are not visited. */
    static Set<Scalar> nodes(Collection<Scalar> roots, Predicate<Scalar> isEnd) {
        Set<Scalar> nodes = new LinkedHashSet<>();
        roots.forEach(root -> visit(root, isEnd, nodes));
        return nodes;
    }

    private static void visit(Scalar x, Predicate<Scalar> isEnd, Set<Scalar> nodes) {
        if (!nodes.contains(x)) {
            if (!isEnd.test(x)) {
                x.inputs.forEach(input -> visit(input, isEnd, nodes));
            }
            nodes.add(x);
        }
    }

    private Scalar lookUp(Scalar x) {
        boolean commutes = x.op == Op.ADD || x.op == Op.MULTIPLY;
        Scalar swapped = commutes ? byKey.get(new Key(x.op, x.detail, List.of(x.last(), x.first()))) : null;
        return swapped != null ? swapped : byKey.computeIfAbsent(new Key(x.op, x.detail, x.inputs), key -> x);
    }
}
