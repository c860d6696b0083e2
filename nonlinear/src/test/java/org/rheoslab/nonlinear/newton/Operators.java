package org.rheoslab.nonlinear.newton;

import java.util.function.BiConsumer;
import org.rheoslab.core.LinearOperator;

final class Operators {
    private Operators() {}

    static LinearOperator of(int size, BiConsumer<double[], double[]> action) {
        return new LinearOperator() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public void apply(double[] x, double[] y) {
                action.accept(x, y);
            }
        };
    }

    static LinearOperator scaling(int size, double factor) {
        return of(size, (x, y) -> {
            for (int i = 0; i < size; i++) {
                y[i] = factor * x[i];
            }
        });
    }
}
