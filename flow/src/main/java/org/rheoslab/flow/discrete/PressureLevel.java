package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.space.Space;

/** The constant pressure, which a closed domain leaves free. */
final class PressureLevel {
    private final VectorSpace vectors;
    private final int timeNodes;
    private final int[] dofs;
    private final double[] constant;
    private final double[] integrals;
    private final double volume;

    PressureLevel(Space space, VectorSpace vectors, Mass mass) {
        this.vectors = vectors;
        timeNodes = vectors.size() / space.size();
        double[] one = space.constantPressure();
        double[] spread = new double[vectors.size()];
        IntStream.range(0, one.length).forEach(dof -> spread[dof * timeNodes] = one[dof]);
        double[] weighted = vectors.newVector();
        mass.apply(IntStream.range(0, timeNodes).mapToDouble(node -> 1).toArray(), spread, weighted);
        volume = vectors.dot(spread, weighted);
        dofs = IntStream.range(0, space.ownedSize()).filter(space::isPressure).toArray();
        constant = IntStream.of(dofs).mapToDouble(dof -> one[dof]).toArray();
        integrals =
                IntStream.of(dofs).mapToDouble(dof -> weighted[dof * timeNodes]).toArray();
    }

    /** Shifts the pressure to mean zero at each time node. */
    void removeMean(double[] u) {
        project(integrals, constant, u);
    }

    /** Takes the net flux, which interpolated boundary data leave and no velocity can balance, evenly out of a residual. */
    void removeNetFlux(double[] r) {
        project(constant, integrals, r);
    }

    /** Returns the derivative of a residual whose net flux is removed, given its derivative before that. */
    LinearOperator withoutNetFlux(LinearOperator jacobian) {
        return new LinearOperator() {
            @Override
            public int size() {
                return jacobian.size();
            }

            @Override
            public void apply(double[] x, double[] y) {
                jacobian.apply(x, y);
                removeNetFlux(y);
            }
        };
    }

    private void project(double[] functional, double[] direction, double[] x) {
        double[][] sums = new double[vectors.workers().count()][timeNodes];
        vectors.workers().forRanges(dofs.length, (part, from, to) -> {
            for (int node = 0; node < timeNodes; node++) {
                double sum = 0;
                for (int i = from; i < to; i++) {
                    sum += functional[i] * x[dofs[i] * timeNodes + node];
                }
                sums[part][node] = sum;
            }
        });
        double[] totals = new double[timeNodes];
        Arrays.setAll(
                totals,
                node -> Arrays.stream(sums).mapToDouble(own -> own[node]).sum());
        vectors.communicator().sum(totals, timeNodes);
        vectors.workers().forRanges(dofs.length, (part, from, to) -> {
            for (int node = 0; node < timeNodes; node++) {
                double amount = totals[node] / volume;
                for (int i = from; i < to; i++) {
                    x[dofs[i] * timeNodes + node] -= amount * direction[i];
                }
            }
        });
    }
}
