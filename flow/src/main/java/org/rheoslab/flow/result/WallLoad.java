package org.rheoslab.flow.result;

import java.util.Arrays;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.FlowProblem;

/** The forces at the nodes of one boundary, as the momentum equations give them. */
final class WallLoad {
    /** A node inside a cell has a shape function that is zero on the faces, up to round-off. */
    private static final double VANISHES = 1e-9;

    private final Space space;
    private final int boundaryId;
    private final int dimension;
    private final double[] reaction;

    /** By the unknown of each node's first component: the integral of its shape function over the boundary. */
    private final double[] areas;

    /** {@code reaction} is the boundary's force on the fluid at each node. */
    WallLoad(Space space, int boundaryId, double[] reaction) {
        this.space = space;
        this.boundaryId = boundaryId;
        this.reaction = reaction;
        dimension = space.mesh().dimension();
        areas = new double[space.size()];
        // On a rule whose points are the nodes, each point belongs to one node and every area is positive.
        new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1))
                .overBoundary(
                        boundaryId,
                        (at, normal, weight) -> forShapes(at, (dof, shape) -> areas[dof] += weight * shape));
        space.distribution().sumEverywhere(areas);
    }

    /** Returns the number of a boundary that can bear a force. */
    static int wallId(FlowProblem problem, String boundary) {
        int id = problem.mesh().boundaryId(boundary);
        if (problem.condition(id) == null) {
            throw new InvalidInputException(
                    "the boundary \"" + boundary + "\" is periodic, so the fluid exerts no force on it; give a wall");
        }
        return id;
    }

    double[] force() {
        double[] force = new double[dimension];
        for (int dof = 0; dof < space.ownedSize(); dof++) {
            for (int i = 0; areas[dof] > 0 && i < dimension; i++) {
                force[i] -= reaction[dof + i];
            }
        }
        space.distribution().communicator().sum(force, dimension);
        return force;
    }

    /**
     * Corrects the field's own traction by what the nodal forces have beyond it. Spreading the nodal forces alone would
     * turn some of the pressure into shear wherever the normal jumps between faces.
     */
    double meanShear(FlowField field) {
        FlowPoint point = field.newPoint();
        double[] traction = new double[dimension];
        double[] excess = reaction.clone();
        Arrays.fill(excess, space.ownedSize(), excess.length, 0);
        field.rule().overBoundary(boundaryId, (at, normal, weight) -> {
            point.read(at).wallTraction(normal, traction);
            forShapes(at, (dof, shape) -> {
                for (int i = 0; i < dimension; i++) {
                    excess[dof + i] += weight * shape * traction[i];
                }
            });
        });
        space.distribution().sumEverywhere(excess);
        double[] shearAndArea = new double[2];
        field.rule().overBoundary(boundaryId, (at, normal, weight) -> {
            point.read(at).wallTraction(normal, traction);
            forShapes(at, (dof, shape) -> {
                for (int i = 0; i < dimension; i++) {
                    traction[i] -= shape * excess[dof + i] / areas[dof];
                }
            });
            Vectors.add(-Vectors.dot(traction, normal), normal, traction);
            shearAndArea[0] += weight * Vectors.length(traction);
            shearAndArea[1] += weight;
        });
        space.distribution().communicator().sum(shearAndArea, 2);
        return shearAndArea[0] / shearAndArea[1];
    }

    private void forShapes(PointEvaluator at, ShapeVisitor visitor) {
        for (int node = 0; node < space.nodesPerCell(); node++) {
            if (Math.abs(at.shape(node)) > VANISHES) {
                visitor.visit(space.nodeDof(at.cell(), node), at.shape(node));
            }
        }
    }

    private interface ShapeVisitor {
        void visit(int dof, double shape);
    }
}
