package org.rheoslab.fem.form;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.fem.matrixfree.Point;

/** The numbers that a term's kernels get at run time: the nodes' scales, times and rate factors, and its own. */
final class Parameters {
    private static final int MOST = 64;

    /** Those of the present step. */
    final double[] ofStep;

    /** With all scales 1 and all rates 0. */
    final double[] spatial;

    /** With all scales 1, and each rate the value itself. */
    final double[] ratesAsValues;

    private final Term term;
    private final int nodes;
    private final int firstOwn;
    private final List<Leaf.Parameter> own;

    Parameters(Term term, int nodes, List<Leaf.Parameter> own) {
        this.term = term;
        this.nodes = nodes;
        this.own = own;
        firstOwn = nodes * (2 + nodes);
        if (firstOwn + own.size() > MOST) {
            throw new InvalidInputException(term + " has " + own.size() + " parameters and " + nodes
                    + " time nodes, which take " + (firstOwn + own.size()) + " of " + MOST
                    + " places; use fewer nodes, or constants");
        }
        ofStep = new double[firstOwn + own.size()];
        spatial = ofStep.clone();
        ratesAsValues = ofStep.clone();
    }

    void read(TimeNodes time) {
        System.arraycopy(time.times(), 0, spatial, nodes, nodes);
        Arrays.fill(spatial, 0, nodes, 1);
        for (int i = 0; i < own.size(); i++) {
            spatial[firstOwn + i] =
                    Require.finite("a parameter of " + term, own.get(i).value().getAsDouble());
        }
        System.arraycopy(spatial, 0, ofStep, 0, spatial.length);
        System.arraycopy(spatial, 0, ratesAsValues, 0, spatial.length);
        for (int i = 0; i < nodes; i++) {
            ofStep[i] = time.scales()[i];
            ratesAsValues[(2 + i) * nodes + i] = 1;
            for (int j = 0; j < nodes; j++) {
                ofStep[(2 + i) * nodes + j] = time.derivative()[i][j] / time.scales()[i];
            }
        }
    }

    double time(int node) {
        return ofStep[nodes + node];
    }

    Lane scale(Point point) {
        return point.parameter(point.timeNode());
    }

    Lane time(Point point) {
        return point.parameter(point.timeNode().plus(nodes));
    }

    /** Returns the factor, in the rate at the point's time node, on the value at another. */
    Lane rateFactor(Point point, int otherNode) {
        return point.parameter(point.timeNode().times(nodes).plus(2 * nodes + otherNode));
    }

    Lane own(Point point, Leaf.Parameter parameter) {
        return point.parameter(Index.of(firstOwn + own.indexOf(parameter)));
    }
}
