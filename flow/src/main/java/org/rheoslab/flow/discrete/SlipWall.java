package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.SmoothWalls;

/**
 * What a wall without friction needs beside its {@linkplain BoundaryTerms#slip integral}: two terms of rank one that
 * keep it tight. The smooth wall has the normal {@code m}.
 *
 * <p>Fluid that follows the smooth wall passes out through one part of a facet and in through another. The first term
 * takes what is left of that, the integral of {@code u . (m - n)}, out of the continuity equations. The second is a
 * uniform normal stress that makes the net flux {@code c . u} zero. It is eliminated: the residual's part along {@code c}
 * is replaced by a multiple of that flux.
 */
final class SlipWall {
    private final BoundaryIntegral flux;
    private final BoundaryIntegral dualOfFlux;
    private final BoundaryIntegral smoothingFlux;
    private final BoundaryIntegral meanPressure;
    private final double area;
    private final double cellThickness;
    private final double penalty;
    private double[] stiffness = new double[0];

    SlipWall(Space space, int boundaryId, SmoothWalls walls) {
        int dimension = space.mesh().dimension();
        flux = BoundaryIntegral.flux(space, boundaryId);
        boolean[] shared = BoundaryNodes.mask(space, id -> id != boundaryId);
        dualOfFlux = flux.dualOn(dof -> !shared[dof]);
        smoothingFlux = BoundaryIntegral.velocity(space, boundaryId, (at, normal) -> {
            double[] smooth = walls.normal(at.cell(), faceOf(at), at.position());
            double[] tilt = new double[dimension];
            Arrays.setAll(tilt, c -> smooth == null ? 0 : smooth[c] - normal[c]);
            return tilt;
        });
        meanPressure = BoundaryIntegral.meanPressure(space, boundaryId);
        double[] sums = new double[2];
        MeshRule.gauss(space, 0).overBoundary(boundaryId, (at, normal, weight) -> {
            sums[0] += weight;
            sums[1] += weight * at.determinant() / at.faceNormal(faceOf(at), normal);
        });
        space.distribution().communicator().sum(sums, 2);
        area = sums[0];
        cellThickness = sums[1] / area;
        penalty = BoundaryTerms.slipPenalty(space.element().degree());
    }

    /**
     * Makes the row of the flux about as stiff as Nitsche's penalty, which the preconditioner has in its place. The
     * solution does not depend on this.
     */
    void fitTo(double[] timeScales, double eta, double momentum) {
        stiffness = Arrays.stream(timeScales)
                .map(scale -> scale * penalty * (eta / cellThickness + momentum) / area)
                .toArray();
    }

    /** Adds both terms, which are linear, to the residual or the Jacobian's product {@code r} for {@code u}. */
    void tighten(double[] timeScales, double[] u, double[] r) {
        double[] leaks = smoothingFlux.of(u);
        Arrays.setAll(leaks, node -> timeScales[node] * leaks[node]);
        meanPressure.addTo(r, -1, leaks);
        double[] fluxes = flux.of(u);
        double[] stresses = dualOfFlux.of(r);
        Arrays.setAll(stresses, node -> stiffness[node] * fluxes[node] - stresses[node]);
        flux.addTo(r, 1, stresses);
    }

    /**
     * Applies the transpose of {@link #tighten} to weights of its result: they become those of {@code r}, and those of
     * {@code u} are added to {@code ofU}.
     */
    void tightenTransposed(double[] timeScales, double[] weights, double[] ofU) {
        double[] alongFlux = flux.of(weights);
        dualOfFlux.addTo(weights, -1, alongFlux);
        Arrays.setAll(alongFlux, node -> stiffness[node] * alongFlux[node]);
        flux.addTo(ofU, 1, alongFlux);
        double[] means = meanPressure.of(weights);
        Arrays.setAll(means, node -> timeScales[node] * means[node]);
        smoothingFlux.addTo(ofU, -1, means);
    }

    /** Gauss points lie inside a face, so only one reference coordinate is 0 or 1. */
    private static int faceOf(PointEvaluator at) {
        int axis = 0;
        while (at.reference()[axis] % 1 != 0) {
            axis++;
        }
        return 2 * axis + (int) at.reference()[axis];
    }
}
