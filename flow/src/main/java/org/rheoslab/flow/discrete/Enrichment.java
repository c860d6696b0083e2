package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.core.SparseMatrix;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;

/** A space, the one of the next higher degree on the same cells, and the maps between them. Collective. */
final class Enrichment {
    private final Space plain;
    private final Space rich;
    private final SparseMatrix embedding;

    Enrichment(Space plain, Space rich) {
        this.plain = plain;
        this.rich = rich;
        embedding = rich.prolongationFrom(plain);
    }

    /** Moves what cells have added to hanging nodes and to ghosts to the free unknowns. */
    static void condense(Space space, double[] sums) {
        space.constraints().condense(sums, 1);
        space.distribution().collectGhosts(sums);
    }

    /** Returns the rich coefficients of a plain function. */
    double[] embed(double[] x) {
        plain.distribute(x);
        double[] embedded = new double[rich.size()];
        embedding.apply(x, embedded);
        rich.distribute(embedded);
        return embedded;
    }

    /** Returns a rich residual tested with the plain shape functions. */
    double[] restrict(double[] residual) {
        double[] tested = new double[plain.size()];
        for (int row = 0; row < rich.ownedSize(); row++) {
            for (int entry = embedding.rowStart()[row]; entry < embedding.rowStart()[row + 1]; entry++) {
                tested[embedding.columns()[entry]] += embedding.values()[entry] * residual[row];
            }
        }
        condense(plain, tested);
        return tested;
    }

    /** Returns the plain interpolant of a rich function whose ghosts and hanging nodes are filled in. A discontinuous pressure loses its highest polynomials. */
    double[] interpolate(double[] x) {
        boolean nodalPressure = plain.element().pressure() == Element.Pressure.CONTINUOUS;
        PointEvaluator atNodes = new PointEvaluator(rich, nodes(plain.element().degree()));
        PointEvaluator atPressures =
                new PointEvaluator(rich, nodes(plain.element().degree() - 1));
        double[] interpolant = new double[plain.size()];
        double[] value = new double[plain.element().components()];
        plain.forEachPlace((dof, cell, place) -> {
            int pressure = place - plain.nodesPerCell();
            if (pressure < 0) {
                atNodes.reinit(cell, place);
                atNodes.values(x, value);
                System.arraycopy(value, 0, interpolant, dof, value.length);
            } else if (nodalPressure) {
                atPressures.reinit(cell, pressure);
                interpolant[dof] = atPressures.pressure(x);
            } else {
                interpolant[dof] = x[rich.pressureDof(cell, pressure)];
            }
        });
        plain.distribute(interpolant);
        return interpolant;
    }

    private double[] nodes(int degree) {
        int d = plain.mesh().dimension();
        double[] line = Quadrature.lobatto(degree + 1).points();
        double[] points = new double[d * (int) Math.pow(line.length, d)];
        Arrays.setAll(points, i -> line[i / d / (int) Math.pow(line.length, i % d) % line.length]);
        return points;
    }
}
