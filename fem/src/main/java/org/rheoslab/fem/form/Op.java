package org.rheoslab.fem.form;

import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.simd.Lane;

/** What a {@link Scalar} is. An arithmetic operation knows its cost, in products; a function of one input ignores y. */
@SuppressWarnings("ImmutableEnumChecker") // the functions have no state
enum Op {
    CONSTANT,
    LEAF,
    /** A {@link PointLaw} on its arguments. It has no value of its own. */
    CALL,
    /** One result of the call that is its input. */
    RESULT,
    LAG,
    LAG_IN_PRECONDITIONER,
    VARIATION,
    VARIATION_IN_PRECONDITIONER,
    ADD(1, (x, y) -> x + y, Lane::plus),
    MULTIPLY(1, (x, y) -> x * y, Lane::times),
    DIVIDE(16, (x, y) -> x / y, Lane::over),
    ABS(1, (x, y) -> Math.abs(x), (x, y) -> x.abs()),
    MAX(1, Math::max, Lane::max),
    MIN(1, Math::min, Lane::min),
    SQRT(16, (x, y) -> Math.sqrt(x), (x, y) -> x.sqrt()),
    POW(200, Math::pow, Lane::pow),
    EXP(100, (x, y) -> Math.exp(x), (x, y) -> x.exp()),
    EXPM1(100, (x, y) -> Math.expm1(x), (x, y) -> x.expm1()),
    LOG(100, (x, y) -> Math.log(x), (x, y) -> x.log()),
    LOG1P(100, (x, y) -> Math.log1p(x), (x, y) -> x.log1p()),
    SIN(100, (x, y) -> Math.sin(x), (x, y) -> x.sin()),
    COS(100, (x, y) -> Math.cos(x), (x, y) -> x.cos()),
    TANH(100, (x, y) -> Math.tanh(x), (x, y) -> x.tanh()),
    ATAN(100, (x, y) -> Math.atan(x), (x, y) -> x.atan());

    final int cost;
    final @Nullable DoubleBinaryOperator onNumbers;
    final @Nullable BinaryOperator<Lane> onLanes;

    Op() {
        this(0, null, null);
    }

    Op(int cost, @Nullable DoubleBinaryOperator onNumbers, @Nullable BinaryOperator<Lane> onLanes) {
        this.cost = cost;
        this.onNumbers = onNumbers;
        this.onLanes = onLanes;
    }

    boolean isArithmetic() {
        return onLanes != null;
    }
}
