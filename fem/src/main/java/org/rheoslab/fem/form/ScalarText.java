package org.rheoslab.fem.form;

import java.util.Locale;
import java.util.stream.Collectors;

/** Writes a {@link Scalar} as a formula. Shared parts would be written once for each use, so deep ones are left out. */
final class ScalarText {
    private static final int DEPTH = 5;

    private ScalarText() {}

    static String of(Scalar formula) {
        return of(formula, DEPTH);
    }

    private static String of(Scalar formula, int depth) {
        return switch (formula.op) {
            case CONSTANT -> formula.detail.toString();
            case LEAF -> ofLeaf(formula.detail);
            case ADD -> joined(formula, " + ", depth);
            case MULTIPLY -> joined(formula, " * ", depth);
            case DIVIDE -> joined(formula, " / ", depth);
            case CALL, RESULT -> "law(...)";
            default -> word(formula.op) + joined(formula, ", ", depth);
        };
    }

    private static String joined(Scalar formula, String separator, int depth) {
        return depth == 0
                ? "(...)"
                : formula.inputs.stream()
                        .map(input -> of(input, depth - 1))
                        .collect(Collectors.joining(separator, "(", ")"));
    }

    private static String ofLeaf(Object leaf) {
        if (leaf instanceof Leaf.Channel channel) {
            String axis = channel.kind() == Leaf.Kind.GRADIENT ? "," + channel.axis() : "";
            return word(channel.kind()) + "[" + channel.component() + axis + "]";
        } else if (leaf instanceof Leaf.Sample sample) {
            return "given[" + sample.component() + "]";
        } else if (leaf instanceof Leaf.Normal normal) {
            return "normal[" + normal.axis() + "]";
        }
        return leaf instanceof Leaf.Fixed fixed ? word(fixed) : "parameter";
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
