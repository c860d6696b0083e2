package org.rheoslab.flow.discrete;

import java.util.function.DoubleConsumer;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.VectorField;

/**
 * Integrates {@code g . n} over single faces, for data {@code g} that may have kinks and jumps within them. A piece of a
 * face is halved along each axis until a Gauss and a Lobatto rule agree on it. For one thread.
 */
final class FaceFlux {
    private static final double TOLERANCE = 1e-8;
    private static final int DEEPEST_IN_2D = 26;

    /** A jump across a surface doubles the work with each halving. */
    private static final int DEEPEST_IN_3D = 5;

    private final int dimension;
    private final Quadrature gauss;
    private final Quadrature lobatto;
    private final PointEvaluator at;
    private final double[] reference;
    private final double[] normal;
    private final double[] value;

    FaceFlux(Space space) {
        dimension = space.mesh().dimension();
        gauss = Quadrature.gauss(space.element().degree() + 3);
        // Two symmetric rules with even counts would agree on any jump near the middle.
        lobatto = Quadrature.lobatto(space.element().degree() + 4);
        at = new PointEvaluator(space);
        reference = new double[dimension];
        normal = new double[dimension];
        value = new double[space.mesh().vectorSize()];
    }

    /** Returns the outward flux of the data through a cell's face, to a small part of that at a typical speed. */
    double of(VectorField data, double time, double typicalSpeed, int cell, int face) {
        return new Integral(data, time, typicalSpeed, cell, face).over(0, 0, 0);
    }

    /** Returns the integral of each of a cell's shape functions times {@code n} over one of its faces. */
    double[][] shapeFluxes(int cell, int face) {
        double[][] fluxes = new double[at.space().nodesPerCell()][dimension];
        visit(gauss, cell, face, 0, 0, 1, area -> {
            for (int node = 0; node < fluxes.length; node++) {
                Vectors.add(area * at.shape(node), normal, fluxes[node]);
            }
        });
        return fluxes;
    }

    /** Moves to each point of the piece that starts at {@code (s, t)} on the face, and passes on its area. */
    private void visit(Quadrature rule, int cell, int face, double s, double t, double size, DoubleConsumer visitor) {
        double[] points = rule.points();
        double[] weights = rule.weights();
        int across = face / 2;
        reference[across] = face % 2;
        for (int j = 0; j < (dimension == 2 ? 1 : points.length); j++) {
            for (int i = 0; i < points.length; i++) {
                reference[(across + 1) % dimension] = s + size * points[i];
                double weight = size * weights[i];
                if (dimension == 3) {
                    reference[(across + 2) % dimension] = t + size * points[j];
                    weight *= size * weights[j];
                }
                at.reinit(cell, reference);
                weight *= at.space().mesh().symmetry().weight(at.position()[1]);
                visitor.accept(weight * at.faceNormal(face, normal));
            }
        }
    }

    private final class Integral {
        private final VectorField data;
        private final double time;
        private final int cell;
        private final int face;
        private double speed;
        private double area;
        private double flux;

        Integral(VectorField data, double time, double speed, int cell, int face) {
            this.data = data;
            this.time = time;
            this.speed = speed;
            this.cell = cell;
            this.face = face;
        }

        double over(double s, double t, int depth) {
            double size = Math.scalb(1.0, -depth);
            double rough = by(lobatto, s, t, size);
            double better = by(gauss, s, t, size);
            if (Math.abs(better - rough) <= TOLERANCE * speed * area / size
                    || depth == (dimension == 2 ? DEEPEST_IN_2D : DEEPEST_IN_3D)) {
                return better;
            }
            double sum = 0;
            for (int child = 0; child < 1 << (dimension - 1); child++) {
                sum += over(s + (child & 1) * size / 2, t + (child >> 1) * size / 2, depth + 1);
            }
            return sum;
        }

        private double by(Quadrature rule, double s, double t, double size) {
            area = 0;
            flux = 0;
            visit(rule, cell, face, s, t, size, weight -> {
                data.evaluate(at.position(), time, value);
                speed = Math.max(speed, Vectors.length(value));
                area += weight;
                flux += weight * Vectors.dot(normal, value);
            });
            return flux;
        }
    }
}
