package org.rheoslab.flow.discrete;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.matrixfree.Workspace;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.KroneckerTerm;

/** Dense matrices of small operators. */
final class Dense {
    private Dense() {}

    static RealMatrix of(LinearOperator operator) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(operator.size(), operator.size());
        for (int column = 0; column < operator.size(); column++) {
            double[] unit = new double[operator.size()];
            unit[column] = 1;
            matrix.setColumn(column, apply(operator, unit));
        }
        return matrix;
    }

    static RealMatrix of(List<KroneckerTerm> terms, Space space) {
        int nodes = terms.get(0).time().length;
        double[][] sum = new double[space.size() * nodes][space.size() * nodes];
        for (KroneckerTerm term : terms) {
            double[][] spatial = new double[space.size()][space.size()];
            term.space().forEach(set -> add(set, spatial));
            for (int i = 0; i < sum.length; i++) {
                for (int j = 0; j < sum.length; j++) {
                    sum[i][j] += term.time()[i % nodes][j % nodes] * spatial[i / nodes][j / nodes];
                }
            }
        }
        return MatrixUtils.createRealMatrix(sum);
    }

    static double[] apply(LinearOperator operator, double[] x) {
        double[] y = new double[x.length];
        operator.apply(x, y);
        return y;
    }

    /** Returns the slab entries of some spatial unknowns. */
    static int[] entries(int[] dofs, int nodes) {
        return IntStream.range(0, dofs.length * nodes)
                .map(i -> dofs[i / nodes] * nodes + i % nodes)
                .toArray();
    }

    private static void add(LocalMatrices set, double[][] sum) {
        int lanes = Simd.best().lanes();
        int n = set.size();
        int[] dofs = new int[set.support().unknowns()];
        double[] batch = {};
        for (int item = 0; item < set.support().count(); item++) {
            if (item % lanes == 0) {
                batch = set.matrices(item / lanes, new Workspace(0), new double[n * n * lanes]);
            }
            set.support().dofs(item, dofs);
            for (int c = 0;
                    c < (set.isPerComponent() ? set.support().space().element().components() : 1);
                    c++) {
                for (int i = 0; i < n * n; i++) {
                    sum[dofs[i / n] + c][dofs[i % n] + c] += batch[i * lanes + item % lanes];
                }
            }
        }
    }
}
