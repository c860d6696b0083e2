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
        space.distribution().updateGhosts(reaction);
        nodalRule()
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

    /** A node that periodic sides share gives each its part, by area, since their levers differ. */
    double[] torque(double[] about) {
        double[] torque = new double[3];
        double[] lever = new double[3];
        double[] force = new double[3];
        nodalRule()
                .overBoundary(
                        boundaryId,
                        (at, normal, weight) -> forShapes(at, (dof, shape) -> {
                            for (int i = 0; i < dimension; i++) {
                                lever[i] = at.position()[i] - about[i];
                                force[i] = -reaction[dof + i] * weight * shape / areas[dof];
                            }
                            for (int i = 0; i < 3; i++) {
                                torque[i] += lever[(i + 1) % 3] * force[(i + 2) % 3]
                                        - lever[(i + 2) % 3] * force[(i + 1) % 3];
                            }
                        }));
        space.distribution().communicator().sum(torque, 3);
        return dimension == 2 ? new double[] {torque[2]} : torque;
    }

    double meanShear(FlowField field) {
        Shear shear = shear(field);
        double[] stress = new double[dimension];
        double[] shearAndArea = new double[2];
        field.rule().overBoundary(boundaryId, (at, normal, weight) -> {
            shear.at(at, normal, stress);
            shearAndArea[0] += weight * Vectors.length(stress);
            shearAndArea[1] += weight;
        });
        space.distribution().communicator().sum(shearAndArea, 2);
        return shearAndArea[0] / shearAndArea[1];
    }

    /**
     * Corrects the field's own traction by what the nodal forces have beyond it. Spreading the nodal forces alone would
     * turn some of the pressure into shear wherever the normal jumps between faces. Collective, unlike its result.
     */
    Shear shear(FlowField field) {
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
        return (at, normal, stress) -> {
            point.read(at).wallTraction(normal, stress);
            forShapes(at, (dof, shape) -> {
                for (int i = 0; i < dimension; i++) {
                    stress[i] -= shape * excess[dof + i] / areas[dof];
                }
            });
            Vectors.add(-Vectors.dot(stress, normal), normal, stress);
        };
    }

    /** On a rule whose points are the nodes, each point belongs to one node and every area is positive. */
    private MeshRule nodalRule() {
        return new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1));
    }

    private void forShapes(PointEvaluator at, ShapeVisitor visitor) {
        for (int node = 0; node < space.nodesPerCell(); node++) {
            if (Math.abs(at.shape(node)) > VANISHES) {
                visitor.visit(space.nodeDof(at.cell(), node), at.shape(node));
            }
        }
    }

    /** Gives the tangential stress that the fluid exerts at a point of the wall. */
    interface Shear {
        void at(PointEvaluator at, double[] normal, double[] stress);
    }

    private interface ShapeVisitor {
        void visit(int dof, double shape);
    }
}
