package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.matrixfree.Region;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.MeshRule;
import org.rheoslab.flow.internal.SmoothWalls;

/**
 * What a wall without friction needs beside its {@link SlipIntegrand}: the smooth wall's normals {@code m}, and two terms
 * of rank one that keep it tight.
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

    SlipWall(Space space, int boundaryId, SmoothWalls walls, Term term) {
        int dimension = space.mesh().dimension();
        giveNormals(walls, term, dimension);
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
        penalty = SlipIntegrand.penalty(space.element().degree());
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

    private static void giveNormals(SmoothWalls walls, Term term, int dimension) {
        Region region = term.region;
        Support faces = region.support();
        double[] position = new double[dimension];
        for (int item = 0; item < faces.count(); item++) {
            for (int point = 0; point < region.points(); point++) {
                region.position(item / region.lanes(), item % region.lanes(), point, position);
                double[] normal = walls.normal(faces.cell(item), faces.face(item), position);
                for (int node = 0; normal != null && node < region.timeNodes(); node++) {
                    for (int slot = 0; slot <= dimension; slot++) {
                        term.given.values()[term.given.index(item, point, node, slot)] =
                                slot < dimension ? normal[slot] : 1;
                    }
                }
            }
        }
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
