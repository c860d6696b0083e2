package org.rheoslab.core.simd;

import org.rheoslab.core.simd.Instruction.Op;

/**
 * A number inside a kernel, with one value per lane. Arithmetic records instructions: products with 0 and 1 vanish,
 * a sum with a product becomes a fused multiply-add, and what is never stored is dropped. A value made inside a loop
 * must not be used after it. The functions from {@link #exp} to {@link #pow} are those of {@link Math}, taken lane by
 * lane, so each costs as much as a hundred products or more.
 */
public final class Lane {
    private final Program program;
    final Instruction instruction;

    Lane(Program program, Instruction instruction) {
        this.program = program;
        this.instruction = instruction;
    }

    /** Returns {@code this + other}. */
    public Lane plus(Lane other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        }
        if (other.instruction.op == Op.MULTIPLY) {
            Instruction[] factors = other.instruction.inputs;
            return program.value(Instruction.of(Op.FMA, factors[0], factors[1], instruction));
        }
        return instruction.op == Op.MULTIPLY ? other.plus(this) : apply(Op.ADD, other);
    }

    /** Returns {@code this - other}. */
    public Lane minus(Lane other) {
        return other.is(0) ? this : apply(Op.SUBTRACT, other);
    }

    /** Returns {@code this * other}. */
    public Lane times(Lane other) {
        if (is(0) || other.is(1)) {
            return this;
        }
        return other.is(0) || is(1) ? other : apply(Op.MULTIPLY, other);
    }

    /** Returns {@code this * factor}. */
    public Lane times(double factor) {
        return times(program.constant(factor));
    }

    /** Returns {@code this / other}. */
    public Lane over(Lane other) {
        return apply(Op.DIVIDE, other);
    }

    /** Returns {@code -this}. */
    public Lane negated() {
        return times(-1);
    }

    /** Returns the absolute value. */
    public Lane abs() {
        return program.value(Instruction.of(Op.ABS, instruction));
    }

    /** Returns the square root. */
    public Lane sqrt() {
        return program.value(Instruction.of(Op.SQRT, instruction));
    }

    /** Returns {@code e^this}. */
    public Lane exp() {
        return call(Elementary.EXP, this);
    }

    /** Returns {@code e^this - 1}, accurately near 0. */
    public Lane expm1() {
        return call(Elementary.EXPM1, this);
    }

    /** Returns the natural logarithm. */
    public Lane log() {
        return call(Elementary.LOG, this);
    }

    /** Returns {@code log(1 + this)}, accurately near 0. */
    public Lane log1p() {
        return call(Elementary.LOG1P, this);
    }

    /** Returns the sine. */
    public Lane sin() {
        return call(Elementary.SIN, this);
    }

    /** Returns the cosine. */
    public Lane cos() {
        return call(Elementary.COS, this);
    }

    /** Returns the hyperbolic tangent. */
    public Lane tanh() {
        return call(Elementary.TANH, this);
    }

    /** Returns the arc tangent. */
    public Lane atan() {
        return call(Elementary.ATAN, this);
    }

    /** Returns {@code this^exponent}. */
    public Lane pow(Lane exponent) {
        return call(Elementary.POW, exponent);
    }

    /** Returns the larger of the two. */
    public Lane max(Lane other) {
        return apply(Op.MAX, other);
    }

    /** Returns the smaller of the two. */
    public Lane min(Lane other) {
        return apply(Op.MIN, other);
    }

    /**
     * Returns the second number of a {@link Precision#packPair}. For {@code float} lanes only.
     *
     * @deprecated Plumbing of Vanka's packed inverses. Keep one number in each lane.
     */
    @Deprecated
    public Lane secondOfPair() {
        return program.value(Instruction.of(Op.LOW_HALF, instruction));
    }

    /** Returns {@code max(this, 0)}. */
    public Lane positivePart() {
        return plus(abs()).times(0.5);
    }

    /** Returns {@code this / other} for a divisor that is 0 or more, taking {@code 0 / 0} as 0. */
    public Lane overOrZero(Lane other) {
        return over(other.plus(program.constant(1e-37)));
    }

    private boolean is(double value) {
        return instruction.op == Op.CONSTANT && instruction.constant == value;
    }

    private Lane call(Elementary function, Lane second) {
        return program.value(Instruction.call(function, instruction, second.instruction));
    }

    private Lane apply(Op op, Lane other) {
        return program.value(Instruction.of(op, instruction, other.instruction));
    }
}
