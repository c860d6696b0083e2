package org.rheoslab.fem.form;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** A matrix of {@link Scalar}s. Immutable. */
public final class Tensor {
    private final List<Vector> rows;
    private final boolean symmetric;

    private Tensor(int rowCount, int columns, Entry entry, boolean symmetric) {
        rows = IntStream.range(0, Require.atLeast("the rows of a tensor", rowCount, 1))
                .mapToObj(i -> Vector.of(columns, j -> symmetric && j < i ? entry.at(j, i) : entry.at(i, j)))
                .toList();
        this.symmetric = symmetric;
    }

    /** Returns the tensor with the given entries. */
    public static Tensor of(int rows, int columns, Entry entry) {
        return new Tensor(rows, columns, entry, false);
    }

    /** Returns the symmetric tensor with the given upper triangle. */
    public static Tensor symmetric(int size, Entry entry) {
        return new Tensor(size, size, entry, true);
    }

    /** Returns the identity. */
    public static Tensor identity(int size) {
        return symmetric(size, (i, j) -> i == j ? Scalar.ONE : Scalar.ZERO);
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows.size();
    }

    /** Returns the number of columns. */
    public int columns() {
        return rows.get(0).size();
    }

    /** Returns whether the tensor is symmetric by the way it was made. */
    public boolean isSymmetric() {
        return symmetric;
    }

    /** Returns an entry. */
    public Scalar get(int row, int column) {
        return rows.get(Require.inRange("the row of a tensor", row, 0, rows() - 1))
                .get(column);
    }

    /** Returns the tensor of a function of each entry. */
    public Tensor map(UnaryOperator<Scalar> function) {
        return new Tensor(rows(), columns(), (i, j) -> function.apply(get(i, j)), symmetric);
    }

    /** Returns {@code this + other}. */
    public Tensor plus(Tensor other) {
        other.requireShape(rows(), columns());
        return new Tensor(rows(), columns(), (i, j) -> get(i, j).plus(other.get(i, j)), symmetric && other.symmetric);
    }

    /** Returns {@code this - other}. */
    public Tensor minus(Tensor other) {
        return plus(other.times(-1));
    }

    /** Returns {@code factor this}. */
    public Tensor times(Scalar factor) {
        return map(factor::times);
    }

    /** Returns {@code factor this}. */
    public Tensor times(double factor) {
        return times(Scalar.of(factor));
    }

    /** Returns the product with a vector. */
    public Vector times(Vector x) {
        return Vector.of(rows(), i -> rows.get(i).dot(x));
    }

    /** Returns the product with a tensor. */
    public Tensor times(Tensor other) {
        Tensor columns = other.transposed();
        return of(rows(), other.columns(), (i, j) -> rows.get(i).dot(columns.rows.get(j)));
    }

    /** Returns {@code this^T}. */
    public Tensor transposed() {
        return symmetric ? this : of(columns(), rows(), (i, j) -> get(j, i));
    }

    /** Returns {@code (this + this^T) / 2}. */
    public Tensor symmetricPart() {
        requireShape(rows(), rows());
        return symmetric(
                rows(),
                (i, j) -> symmetric || i == j
                        ? get(i, j)
                        : get(i, j).plus(get(j, i)).times(0.5));
    }

    /** Returns the sum of the diagonal. */
    public Scalar trace() {
        requireShape(rows(), rows());
        return IntStream.range(0, rows()).mapToObj(i -> get(i, i)).reduce(Scalar.ZERO, Scalar::plus);
    }

    /** Returns {@code this : other}, the sum of the products of all entries. */
    public Scalar contract(Tensor other) {
        other.requireShape(rows(), columns());
        boolean halved = symmetric && other.symmetric;
        Scalar diagonal = Scalar.ZERO;
        Scalar rest = Scalar.ZERO;
        for (int i = 0; i < rows(); i++) {
            for (int j = halved ? i : 0; j < columns(); j++) {
                Scalar product = get(i, j).times(other.get(i, j));
                diagonal = i == j ? diagonal.plus(product) : diagonal;
                rest = i == j ? rest : rest.plus(product);
            }
        }
        return diagonal.plus(rest.times(halved ? 2 : 1));
    }

    /** Returns the tensor with each entry {@linkplain Scalar#lag lagged}. */
    public Tensor lag() {
        return map(Scalar::lag);
    }

    @Override
    public String toString() {
        return rows.toString();
    }

    void requireShape(int rowCount, int columns) {
        if (rows() != rowCount || columns() != columns) {
            throw new InvalidInputException(
                    "a tensor has " + rows() + " x " + columns() + " entries; give " + rowCount + " x " + columns);
        }
    }

    /** The entries of a tensor. */
    @FunctionalInterface
    public interface Entry {
        /** Returns the entry in a row and a column. */
        Scalar at(int row, int column);
    }
}
