package org.rheoslab.cli.casefile;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;

/** The functions and operators that a formula may use, and their derivatives. NaN passes through every one of them. */
final class Vocabulary {
    static final List<String> PLACE_AND_TIME = List.of("x", "y", "z", "t");

    static final OfOne NEGATION = new OfOne("-", a -> -a, a -> -1);
    static final OfTwo POWER = new OfTwo(
            "pow",
            Math::pow,
            (a, b) -> b == 0 ? 0 : b * Math.pow(a, b - 1),
            (a, b) -> a == 0 ? 0 : Math.pow(a, b) * Math.log(a));

    static final Map<String, OfOne> OF_ONE = Stream.of(
                    new OfOne("sin", Math::sin, Math::cos),
                    new OfOne("cos", Math::cos, a -> -Math.sin(a)),
                    new OfOne("tan", Math::tan, a -> Math.pow(Math.cos(a), -2)),
                    new OfOne("asin", Math::asin, a -> 1 / Math.sqrt(1 - a * a)),
                    new OfOne("acos", Math::acos, a -> -1 / Math.sqrt(1 - a * a)),
                    new OfOne("atan", Math::atan, a -> 1 / (1 + a * a)),
                    new OfOne("sinh", Math::sinh, Math::cosh),
                    new OfOne("cosh", Math::cosh, Math::sinh),
                    new OfOne("tanh", Math::tanh, a -> Math.pow(Math.cosh(a), -2)),
                    new OfOne("exp", Math::exp, Math::exp),
                    new OfOne("log", Math::log, a -> 1 / a),
                    new OfOne("ln", Math::log, a -> 1 / a),
                    new OfOne("log10", Math::log10, a -> 1 / (a * Math.log(10))),
                    new OfOne("sqrt", Math::sqrt, a -> 0.5 / Math.sqrt(a)),
                    new OfOne("cbrt", Math::cbrt, a -> Math.pow(Math.cbrt(a), -2) / 3),
                    new OfOne("abs", Math::abs, Math::signum),
                    new OfOne("sign", Math::signum, a -> 0),
                    new OfOne("floor", Math::floor, a -> 0),
                    new OfOne("ceil", Math::ceil, a -> 0),
                    new OfOne("erf", Erf::erf, a -> 2 / Math.sqrt(Math.PI) * Math.exp(-a * a)))
            .collect(Collectors.toUnmodifiableMap(OfOne::name, Function.identity()));

    static final Map<String, OfTwo> OF_TWO = byName(
            new OfTwo("atan2", Math::atan2, (a, b) -> b / (a * a + b * b), (a, b) -> -a / (a * a + b * b)),
            new OfTwo("hypot", Math::hypot, (a, b) -> a / Math.hypot(a, b), (a, b) -> b / Math.hypot(a, b)),
            POWER,
            new OfTwo("mod", (a, b) -> a - b * Math.floor(a / b), (a, b) -> 1, (a, b) -> -Math.floor(a / b)));

    static final Map<String, OfTwo> OF_MANY = byName(
            new OfTwo("min", Math::min, (a, b) -> a <= b ? 1 : 0, (a, b) -> a <= b ? 0 : 1),
            new OfTwo("max", Math::max, (a, b) -> a >= b ? 1 : 0, (a, b) -> a >= b ? 0 : 1));

    static final Map<String, OfTwo> COMPARISONS = byName(
            test("<", (a, b) -> a < b),
            test("<=", (a, b) -> a <= b),
            test(">", (a, b) -> a > b),
            test(">=", (a, b) -> a >= b),
            test("==", (a, b) -> a == b),
            test("!=", (a, b) -> a != b));

    /** The operators that group from the left, loosest first. */
    static final List<Map<String, OfTwo>> INFIX = List.of(
            byName(test("or", (a, b) -> a != 0 || b != 0), test("||", (a, b) -> a != 0 || b != 0)),
            byName(test("and", (a, b) -> a != 0 && b != 0), test("&&", (a, b) -> a != 0 && b != 0)),
            COMPARISONS,
            byName(
                    new OfTwo("+", (a, b) -> a + b, (a, b) -> 1, (a, b) -> 1),
                    new OfTwo("-", (a, b) -> a - b, (a, b) -> 1, (a, b) -> -1)),
            byName(
                    new OfTwo("*", (a, b) -> a * b, (a, b) -> b, (a, b) -> a),
                    new OfTwo("/", (a, b) -> a / b, (a, b) -> 1 / b, (a, b) -> -a / b / b)));

    record OfOne(String name, DoubleUnaryOperator value, DoubleUnaryOperator slope) {}

    record OfTwo(
            String name, DoubleBinaryOperator value, DoubleBinaryOperator byFirst, DoubleBinaryOperator bySecond) {}

    private interface Relation {
        boolean holds(double a, double b);
    }

    private Vocabulary() {}

    static Set<String> functions() {
        Set<String> names = new TreeSet<>(OF_ONE.keySet());
        names.addAll(OF_TWO.keySet());
        names.addAll(OF_MANY.keySet());
        names.add("if");
        return names;
    }

    /** Returns whether a name has a meaning in every formula. */
    static boolean isReserved(String name) {
        return name.equals("pi")
                || PLACE_AND_TIME.contains(name)
                || functions().contains(name)
                || INFIX.stream().anyMatch(level -> level.containsKey(name));
    }

    static Term apply(OfOne function, Term argument) {
        return new Term.Call(function, argument).folded();
    }

    static Term chain(List<Term> operands, List<OfTwo> operators) {
        return operators.isEmpty()
                ? operands.get(0)
                : new Term.Chain(operands.toArray(Term[]::new), operators.toArray(OfTwo[]::new)).folded();
    }

    private static OfTwo test(String name, Relation relation) {
        return new OfTwo(
                name,
                (a, b) -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : relation.holds(a, b) ? 1 : 0,
                (a, b) -> 0,
                (a, b) -> 0);
    }

    private static Map<String, OfTwo> byName(OfTwo... operators) {
        return Stream.of(operators).collect(Collectors.toUnmodifiableMap(OfTwo::name, Function.identity()));
    }
}
