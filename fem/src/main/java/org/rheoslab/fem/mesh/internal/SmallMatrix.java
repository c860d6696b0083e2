package org.rheoslab.fem.mesh.internal;

/** Square matrices of order 2 or 3, stored by rows. */
public final class SmallMatrix {
    private SmallMatrix() {}

    /** Returns the determinant. */
    public static double determinant(int order, double[] m) {
        return order == 2
                ? m[0] * m[3] - m[1] * m[2]
                : m[0] * (m[4] * m[8] - m[5] * m[7])
                        + m[1] * (m[5] * m[6] - m[3] * m[8])
                        + m[2] * (m[3] * m[7] - m[4] * m[6]);
    }

    /** Writes the inverse to another array and returns the determinant. */
    public static double invert(int order, double[] m, double[] inverse) {
        double determinant = determinant(order, m);
        double scale = 1 / determinant;
        if (order == 2) {
            inverse[0] = m[3] * scale;
            inverse[1] = -m[1] * scale;
            inverse[2] = -m[2] * scale;
            inverse[3] = m[0] * scale;
            return determinant;
        }
        for (int row = 0; row < 3; row++) {
            int a = (row + 1) % 3 * 3;
            int b = (row + 2) % 3 * 3;
            inverse[row] = (m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1]) * scale;
            inverse[3 + row] = (m[a + 2] * m[b] - m[a] * m[b + 2]) * scale;
            inverse[6 + row] = (m[a] * m[b + 1] - m[a + 1] * m[b]) * scale;
        }
        return determinant;
    }

    /** Returns the Euclidean length of a column. */
    public static double columnLength(int order, double[] m, int column) {
        double sum = 0;
        for (int row = 0; row < order; row++) {
            sum += m[row * order + column] * m[row * order + column];
        }
        return Math.sqrt(sum);
    }
}
