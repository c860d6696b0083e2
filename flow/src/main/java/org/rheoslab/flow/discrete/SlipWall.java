package org.rheoslab.flow.discrete;

import static org.rheoslab.flow.form.Fluid.PRESSURE;
import static org.rheoslab.flow.form.Fluid.VELOCITY;

import java.util.List;
import org.rheoslab.fem.form.LumpedLaw;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.SmoothWalls;

/**
 * What a wall that lets the fluid slip needs beside its {@linkplain BoundaryTerms#slip integral}: two terms of rank one
 * that keep it tight. The smooth wall has the normal {@code m}.
 *
 * <p>Fluid that follows the smooth wall passes out through one part of a facet and in through another. The first term
 * takes what is left of that, the integral of {@code u . (m - n)}, out of the continuity equations. The second is a
 * uniform normal stress that makes the net flux zero.
 */
final class SlipWall {
    private final String boundary;
    private final double area;
    private final double cellThickness;
    private final double penalty;
    private double stiffness;

    SlipWall(Space space, int boundaryId) {
        boundary = space.mesh().boundaryNames().get(boundaryId);
        double[] sums = new double[2];
        MeshRule.gauss(space, 0).overFaces(boundaryId, (at, face, normal, weight) -> {
            sums[0] += weight;
            sums[1] += weight * at.determinant() / at.faceNormal(face, normal);
        });
        space.distribution().communicator().sum(sums, 2);
        area = sums[0];
        cellThickness = sums[1] / area;
        penalty = BoundaryTerms.slipPenalty(space.element().degree());
    }

    List<Term> terms(SmoothWalls walls) {
        Term tilt = Term.onBoundary(
                boundary,
                q -> q.test(VELOCITY, BoundaryTerms.smoothNormal(q, walls).minus(q.normal())));
        Term continuity = Term.onBoundary(boundary, q -> q.test(PRESSURE, Scalar.of(1)));
        Term flux = BoundaryTerms.flux(boundary);
        return List.of(
                Term.lumped(tilt, continuity, LumpedLaw.linear(-1 / area)).named("facets"),
                Term.constraint(flux, flux, time -> 0, () -> stiffness).named("tight wall"));
    }

    /**
     * Makes the row of the flux about as stiff as Nitsche's penalty, which the preconditioner has in its place, given the
     * sizes of the viscosity {@code eta} and of {@code rho |u|}.
     */
    void fitTo(double eta, double momentum) {
        stiffness = penalty * (eta / cellThickness + momentum) / area;
    }
}
