package org.rheoslab.fem.matrixfree;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.rheoslab.core.simd.Lane;

/** Vectors and matrices of lanes, for writing the physics at a {@link Point} in any dimension. */
public final class Tensors {
    private Tensors() {}

    /** Returns the vector with the given entries. */
    public static Lane[] vector(int length, IntFunction<Lane> entry) {
        Lane[] vector = new Lane[length];
        Arrays.setAll(vector, entry);
        return vector;
    }

    /** Returns the matrix with the given entries. */
    public static Lane[][] matrix(int rows, int columns, Entry entry) {
        Lane[][] matrix = new Lane[rows][];
        Arrays.setAll(matrix, i -> vector(columns, j -> entry.at(i, j)));
        return matrix;
    }

    /** Returns the symmetric matrix with the given upper triangle; each entry is computed once. */
    public static Lane[][] symmetric(int size, Entry entry) {
        Lane[][] upper = matrix(size, size, entry);
        return matrix(size, size, (i, j) -> upper[Math.min(i, j)][Math.max(i, j)]);
    }

    /** Returns {@code (M + M^T) / 2}. */
    public static Lane[][] symmetricPart(Lane[][] m) {
        return symmetric(
                m.length, (i, j) -> i == j ? m[i][i] : m[i][j].plus(m[j][i]).times(0.5));
    }

    /** Returns {@code M^T}. */
    public static Lane[][] transpose(Lane[][] m) {
        return matrix(m[0].length, m.length, (i, j) -> m[j][i]);
    }

    /** Returns {@code a . b}. */
    public static Lane dot(Lane[] a, Lane[] b) {
        Lane sum = a[0].times(b[0]);
        for (int i = 1; i < a.length; i++) {
            sum = sum.plus(a[i].times(b[i]));
        }
        return sum;
    }

    /** Returns {@code M x}. */
    public static Lane[] apply(Lane[][] m, Lane[] x) {
        return vector(m.length, i -> dot(m[i], x));
    }

    /** Returns the sum of the diagonal. */
    public static Lane trace(Lane[][] m) {
        Lane sum = m[0][0];
        for (int i = 1; i < m.length; i++) {
            sum = sum.plus(m[i][i]);
        }
        return sum;
    }

    /** Returns {@code A : B} for symmetric matrices. */
    public static Lane contract(Lane[][] a, Lane[][] b) {
        Lane offDiagonal = a[0][1].times(0);
        for (int i = 0; i < a.length; i++) {
            for (int j = i + 1; j < a.length; j++) {
                offDiagonal = offDiagonal.plus(a[i][j].times(b[i][j]));
            }
        }
        return dot(vector(a.length, i -> a[i][i]), vector(a.length, i -> b[i][i]))
                .plus(offDiagonal.times(2));
    }

    /** Returns {@code factor x}. */
    public static Lane[] scale(Lane factor, Lane[] x) {
        return vector(x.length, i -> factor.times(x[i]));
    }

    /** Returns {@code factor M}. */
    public static Lane[][] scale(Lane factor, Lane[][] m) {
        return matrix(m.length, m[0].length, (i, j) -> factor.times(m[i][j]));
    }

    /** Returns {@code y + factor x}. */
    public static Lane[] addScaled(Lane[] y, Lane factor, Lane[] x) {
        return vector(x.length, i -> y[i].plus(factor.times(x[i])));
    }

    /** The entries of a matrix. */
    @FunctionalInterface
    public interface Entry {
        /** Returns the entry in a row and a column. */
        Lane at(int row, int column);
    }
}
