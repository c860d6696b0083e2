package org.rheoslab.core.simd;

import java.util.function.DoubleBinaryOperator;

/**
 * The functions that a kernel leaves to {@link Math}, lane by lane. The Vector API has its own, but their last bit
 * changes when the JIT compiler takes over, and a result must not depend on timing.
 */
enum Elementary {
    EXP((x, y) -> Math.exp(x)),
    EXPM1((x, y) -> Math.expm1(x)),
    LOG((x, y) -> Math.log(x)),
    LOG1P((x, y) -> Math.log1p(x)),
    SIN((x, y) -> Math.sin(x)),
    COS((x, y) -> Math.cos(x)),
    TANH((x, y) -> Math.tanh(x)),
    ATAN((x, y) -> Math.atan(x)),
    POW(Math::pow);

    @SuppressWarnings("ImmutableEnumChecker") // the functions have no state
    private final DoubleBinaryOperator function;

    Elementary(DoubleBinaryOperator function) {
        this.function = function;
    }

    // Generated code calls these four.

    static double apply(double x, double y, Elementary chosen) {
        return chosen.function.applyAsDouble(x, y);
    }

    static float apply(float x, float y, Elementary chosen) {
        return (float) chosen.function.applyAsDouble(x, y);
    }

    static double[] apply(double[] x, double[] y, Elementary chosen) {
        for (int lane = 0; lane < x.length; lane++) {
            x[lane] = apply(x[lane], y[lane], chosen);
        }
        return x;
    }

    static float[] apply(float[] x, float[] y, Elementary chosen) {
        for (int lane = 0; lane < x.length; lane++) {
            x[lane] = apply(x[lane], y[lane], chosen);
        }
        return x;
    }
}
