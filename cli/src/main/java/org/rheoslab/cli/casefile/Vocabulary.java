package org.rheoslab.cli.casefile;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** The names and operators that a formula may use, and their meaning. NaN passes through every one of them. */
final class Vocabulary {
    static final Map<String, Term> VALUES = Map.of(
            "x", (x, y, z, t) -> x,
            "y", (x, y, z, t) -> y,
            "z", (x, y, z, t) -> z,
            "t", (x, y, z, t) -> t,
            "pi", new Term.Constant(Math.PI));

    static final Map<String, DoubleUnaryOperator> OF_ONE = Map.ofEntries(
            entry("sin", Math::sin),
            entry("cos", Math::cos),
            entry("tan", Math::tan),
            entry("asin", Math::asin),
            entry("acos", Math::acos),
            entry("atan", Math::atan),
            entry("sinh", Math::sinh),
            entry("cosh", Math::cosh),
            entry("tanh", Math::tanh),
            entry("exp", Math::exp),
            entry("log", Math::log),
            entry("ln", Math::log),
            entry("log10", Math::log10),
            entry("sqrt", Math::sqrt),
            entry("cbrt", Math::cbrt),
            entry("abs", Math::abs),
            entry("sign", Math::signum),
            entry("floor", Math::floor),
            entry("ceil", Math::ceil),
            entry("erf", Erf::erf));

    static final Map<String, DoubleBinaryOperator> OF_TWO = Map.of(
            "atan2", Math::atan2,
            "hypot", Math::hypot,
            "pow", Math::pow,
            "mod", (a, b) -> a - b * Math.floor(a / b));

    static final Map<String, DoubleBinaryOperator> OF_MANY = Map.of("min", Math::min, "max", Math::max);

    static final Map<String, DoubleBinaryOperator> COMPARISONS = Map.of(
            "<", (a, b) -> truth(a < b, a, b),
            "<=", (a, b) -> truth(a <= b, a, b),
            ">", (a, b) -> truth(a > b, a, b),
            ">=", (a, b) -> truth(a >= b, a, b),
            "==", (a, b) -> truth(a == b, a, b),
            "!=", (a, b) -> truth(a != b, a, b));

    /** The operators that group from the left, loosest first. */
    static final List<Map<String, DoubleBinaryOperator>> INFIX = List.of(
            Map.of("or", Vocabulary::or, "||", Vocabulary::or),
            Map.of("and", Vocabulary::and, "&&", Vocabulary::and),
            COMPARISONS,
            Map.of("+", (a, b) -> a + b, "-", (a, b) -> a - b),
            Map.of("*", (a, b) -> a * b, "/", (a, b) -> a / b));

    private Vocabulary() {}

    static Set<String> functions() {
        Set<String> names = new TreeSet<>(OF_ONE.keySet());
        names.addAll(OF_TWO.keySet());
        names.addAll(OF_MANY.keySet());
        names.add("if");
        return names;
    }

    static Term apply(DoubleUnaryOperator function, Term a) {
        return Term.folded((x, y, z, t) -> function.applyAsDouble(a.at(x, y, z, t)), a);
    }

    /** Returns {@code ((a0 op0 a1) op1 a2) ...} as one loop, so that a long sum needs no deep stack. */
    static Term chain(List<Term> operands, List<DoubleBinaryOperator> operators) {
        if (operators.isEmpty()) {
            return operands.get(0);
        }
        Term[] terms = operands.toArray(Term[]::new);
        DoubleBinaryOperator[] steps = operators.toArray(DoubleBinaryOperator[]::new);
        Term loop = (x, y, z, t) -> {
            double value = terms[0].at(x, y, z, t);
            for (int i = 0; i < steps.length; i++) {
                value = steps[i].applyAsDouble(value, terms[i + 1].at(x, y, z, t));
            }
            return value;
        };
        return Term.folded(loop, terms);
    }

    /** Returns {@code if(condition, a, b)}, which evaluates only the branch that it takes. */
    static Term choice(Term condition, Term a, Term b) {
        return (x, y, z, t) -> {
            double holds = condition.at(x, y, z, t);
            return Double.isNaN(holds) ? holds : (holds != 0 ? a : b).at(x, y, z, t);
        };
    }

    private static double or(double a, double b) {
        return truth(a != 0 || b != 0, a, b);
    }

    private static double and(double a, double b) {
        return truth(a != 0 && b != 0, a, b);
    }

    private static double truth(boolean holds, double a, double b) {
        return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
    }
}
