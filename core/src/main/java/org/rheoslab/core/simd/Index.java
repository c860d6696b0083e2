package org.rheoslab.core.simd;

import java.util.List;

/** A whole number inside a kernel, the same in all lanes: a constant, a size, a loop counter, or their sum or product. */
public final class Index {
    enum Kind {
        CONSTANT,
        SIZE,
        COUNTER,
        SUM,
        PRODUCT
    }

    final Kind kind;
    final int number;
    final List<Index> terms;

    Index(Kind kind, int number, Index... terms) {
        this.kind = kind;
        this.number = number;
        this.terms = List.of(terms);
    }

    /** Returns a constant. */
    public static Index of(int value) {
        return new Index(Kind.CONSTANT, value);
    }

    /** Returns {@code this + other}. */
    public Index plus(Index other) {
        if (is(0) || other.is(0)) {
            return is(0) ? other : this;
        }
        return isConstant() && other.isConstant() ? of(number + other.number) : new Index(Kind.SUM, 0, this, other);
    }

    /** Returns {@code this + other}. */
    public Index plus(int other) {
        return plus(of(other));
    }

    /** Returns {@code this * other}. */
    public Index times(Index other) {
        if (is(1) || other.is(1)) {
            return is(1) ? other : this;
        }
        return isConstant() && other.isConstant() ? of(number * other.number) : new Index(Kind.PRODUCT, 0, this, other);
    }

    /** Returns {@code this * other}. */
    public Index times(int other) {
        return times(of(other));
    }

    boolean isConstant() {
        return kind == Kind.CONSTANT;
    }

    boolean is(int value) {
        return isConstant() && number == value;
    }
}
