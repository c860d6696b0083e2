package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** A vector of {@link Scalar}s. Immutable. */
public final class Vector {
    private final List<Scalar> entries;

    private Vector(List<Scalar> entries) {
        Require.atLeast("the size of a vector", entries.size(), 1);
        this.entries = entries;
    }

    /** Returns the vector with the given entries. */
    public static Vector of(Scalar... entries) {
        return new Vector(List.of(entries));
    }

    /** Returns the vector with the given entries. */
    public static Vector of(int size, IntFunction<Scalar> entry) {
        return new Vector(IntStream.range(0, size).mapToObj(entry).toList());
    }

    /** Returns a constant vector. */
    public static Vector constant(double... entries) {
        return new Vector(Arrays.stream(entries).mapToObj(Scalar::of).toList());
    }

    /** Returns the number of entries. */
    public int size() {
        return entries.size();
    }

    /** Returns an entry. */
    public Scalar get(int index) {
        return entries.get(Require.inRange("the index in a vector", index, 0, size() - 1));
    }

    /** Returns the vector of a function of each entry. */
    public Vector map(UnaryOperator<Scalar> function) {
        return of(size(), i -> function.apply(get(i)));
    }

    /** Returns {@code this + other}. */
    public Vector plus(Vector other) {
        other.requireSize(size());
        return of(size(), i -> get(i).plus(other.get(i)));
    }

    /** Returns {@code this - other}. */
    public Vector minus(Vector other) {
        return plus(other.negated());
    }

    /** Returns {@code -this}. */
    public Vector negated() {
        return times(-1);
    }

    /** Returns {@code factor this}. */
    public Vector times(Scalar factor) {
        return map(factor::times);
    }

    /** Returns {@code factor this}. */
    public Vector times(double factor) {
        return times(Scalar.of(factor));
    }

    /** Returns {@code this . other}. */
    public Scalar dot(Vector other) {
        other.requireSize(size());
        return IntStream.range(0, size())
                .mapToObj(i -> get(i).times(other.get(i)))
                .reduce(Scalar.ZERO, Scalar::plus);
    }

    /** Returns the Euclidean length, whose derivative at 0 is taken as 0. */
    public Scalar norm() {
        return dot(this).sqrt();
    }

    /** Returns {@code this other^T}. */
    public Tensor outer(Vector other) {
        return Tensor.of(size(), other.size(), (i, j) -> get(i).times(other.get(j)));
    }

    /** Returns {@code this - (this . n) n}: the part at right angles to a unit vector. */
    public Vector tangential(Vector n) {
        return minus(n.times(dot(n)));
    }

    /** Returns the vector with each entry {@linkplain Scalar#lag lagged}. */
    public Vector lag() {
        return map(Scalar::lag);
    }

    @Override
    public String toString() {
        return entries.toString();
    }

    void requireSize(int size) {
        if (size() != size) {
            throw new InvalidInputException("a vector has " + size() + " entries; give " + size);
        }
    }
}
