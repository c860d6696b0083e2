package org.rheoslab.flow.discrete;

import java.util.stream.IntStream;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;

/** An integral over boundaries that is linear in the unknowns, as the sparse vector {@code c} of {@code c . u}. */
final class BoundaryIntegral {
    private final Space space;
    private final int[] dofs;
    private final double[] weights;

    private BoundaryIntegral(Space space, double[] dense) {
        this.space = space;
        dofs = IntStream.range(0, space.ownedSize())
                .filter(dof -> dense[dof] != 0)
                .toArray();
        weights = IntStream.of(dofs).mapToDouble(dof -> dense[dof]).toArray();
    }

    /** Returns the integral of {@code u . n}. Collective, as is the other factory. */
    static BoundaryIntegral flux(Space space, int boundaryId) {

        double[] dense = new double[space.size()];
        MeshRule.gauss(space, 0).overBoundary(boundaryId, (at, normal, weight) -> {
            for (int node = 0; node < space.nodesPerCell(); node++) {
                for (int c = 0; c < normal.length; c++) {
                    dense[space.nodeDof(at.cell(), node) + c] += weight * at.shape(node) * normal[c];
                }
            }
        });
        space.constraints().condense(dense, 1);
        space.distribution().collectGhosts(dense);
        return new BoundaryIntegral(space, dense);
    }

    /** Returns the mean of the pressure over some boundaries. */
    static BoundaryIntegral meanPressure(Space space, int... boundaryIds) {
        double[] dense = new double[space.size()];
        double[] area = {0};
        for (int id : boundaryIds) {
            MeshRule.gauss(space, 0).overBoundary(id, (at, normal, weight) -> {
                area[0] += weight;
                for (int j = 0; j < space.pressuresPerCell(); j++) {
                    dense[space.pressureDof(at.cell(), j)] += weight * at.pressureShape(j);
                }
            });
        }
        space.constraints().condense(dense, 1);
        space.distribution().collectGhosts(dense);
        return new BoundaryIntegral(space, dense)
                .over(space.distribution().communicator().sum(area[0]));
    }

    /** Returns the integral at each time node of a slab vector. Collective. */
    double[] of(double[] u) {
        double[] sums = new double[u.length / space.size()];
        for (int i = 0; i < dofs.length; i++) {
            for (int node = 0; node < sums.length; node++) {
                sums[node] += weights[i] * u[dofs[i] * sums.length + node];
            }
        }
        space.distribution().communicator().sum(sums, sums.length);
        return sums;
    }

    /** Adds {@code sign amounts[node] c} to each time node of a slab vector. */
    void addTo(double[] r, double sign, double[] amounts) {
        for (int i = 0; i < dofs.length; i++) {
            for (int node = 0; node < amounts.length; node++) {
                r[dofs[i] * amounts.length + node] += sign * amounts[node] * weights[i];
            }
        }
    }

    private BoundaryIntegral over(double divisor) {
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= divisor;
        }
        return this;
    }
}
