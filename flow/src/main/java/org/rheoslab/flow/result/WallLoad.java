package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.PointFunction;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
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

    /** Those unknowns for this process's nodes of the boundary. One on an axis has no area. */
    private final BitSet nodes;

    /** {@code reaction} is the boundary's force on the fluid at each node. */
    WallLoad(Space space, int boundaryId, double[] reaction) {
        this.space = space;
        this.boundaryId = boundaryId;
        this.reaction = reaction;
        dimension = space.mesh().vectorSize();
        nodes = new BitSet();
        areas = new double[space.size()];
        space.distribution().updateGhosts(reaction);
        nodalRule()
                .overBoundary(
                        boundaryId,
                        (at, normal, weight) -> forShapes(
                                at, (dof, shape) -> areas[dof] += Kinematics.isOnAxis(at) ? 0 : weight * shape));
        space.distribution().sumEverywhere(areas);
        double[] marks = new double[areas.length];
        BoundaryNodes.visit(space, id -> id == boundaryId, (id, cell, node) -> marks[space.nodeDof(cell, node)] = 1);
        space.distribution().sumEverywhere(marks);
        IntStream.range(0, space.ownedSize()).filter(dof -> marks[dof] > 0).forEach(nodes::set);
    }

    /** Returns the number of a boundary that can bear a force. */
    static int wallId(FlowProblem problem, String boundary) {
        int id = problem.mesh().boundaryId(boundary);
        if (problem.condition(id) == null) {
            throw new InvalidInputException(
                    "the boundary \"" + boundary + "\" is periodic, so the fluid exerts no force on it; give a wall");
        } else if (problem.condition(id) instanceof BoundaryCondition.Axis) {
            throw new InvalidInputException(
                    "the boundary \"" + boundary + "\" is the axis, which has no area; give a wall");
        }
        return id;
    }

    double[] force() {
        double[] force = new double[space.mesh().dimension()];
        nodes.stream().forEach(dof -> Arrays.setAll(force, i -> force[i] - reaction[dof + i]));
        return total(space.mesh(), force);
    }

    /** Sums the processes' parts of a force, in place. Radial forces cancel over a revolution. */
    static double[] total(Mesh mesh, double[] force) {
        mesh.partition().communicator().sum(force, force.length);
        force[1] = mesh.isAxisymmetric() ? 0 : force[1];
        return force;
    }

    /** A node that periodic sides share gives each its part, by area, since their levers differ. */
    double[] torque(double[] about) {
        if (space.mesh().isAxisymmetric()) {
            return new double[] {torqueAboutAxis()};
        }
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

    private double torqueAboutAxis() {
        double[] torque = {0};
        space.forEachNode(
                (dof, position) -> torque[0] -= dimension == 3 && nodes.get(dof) ? position[1] * reaction[dof + 2] : 0);
        return space.distribution().communicator().sum(torque[0]);
    }

    /** Returns the weights of the reaction in the sum of the fluid's nodal forces, each times a vector that depends on its position. */
    double[] weights(PointFunction along) {
        double[] weights = space.interpolate((position, value) -> {
            Arrays.fill(value, 0);
            along.evaluate(position, value);
        });
        boolean[] onBoundary = BoundaryNodes.mask(space, id -> id == boundaryId);
        Arrays.setAll(weights, dof -> onBoundary[dof] ? -weights[dof] : 0);
        return weights;
    }

    /** Returns the weights of the reaction in one of the components that {@link #torque} gives. */
    double[] torqueWeights(double[] about, int component) {
        if (space.mesh().isAxisymmetric()) {
            return dimension == 3 ? weights((position, weight) -> weight[2] = position[1]) : new double[space.size()];
        }
        int axis = dimension == 2 ? 2 : component;
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return meanWeights(nodalRule(), (at, normal, weight) -> {
            weight[next] = about[last] - at.position()[last];
            weight[last] = at.position()[next] - about[next];
        });
    }

    /** Returns the weights of the reaction in the change of the {@link #meanShear}: the shear's direction over the area. */
    double[] meanShearWeights(FlowField field) {
        Shear shear = shear(field);
        double area =
                field.rule().integrateOverBoundary(space.mesh().boundaryNames().get(boundaryId), (at, normal) -> 1);
        return meanWeights(field.rule(), (at, normal, weight) -> {
            shear.at(at, normal, weight);
            double size = Vectors.length(weight);
            Arrays.setAll(weight, i -> size > 0 ? weight[i] / (size * area) : 0);
        });
    }

    /** Does as {@link #weights}, with the mean of the vector over each node's shape function. */
    private double[] meanWeights(MeshRule rule, Shear along) {
        double[] weights = new double[space.size()];
        double[] vector = new double[dimension];
        rule.overBoundary(boundaryId, (at, normal, weight) -> {
            along.at(at, normal, vector);
            forShapes(at, (dof, shape) -> {
                for (int i = 0; areas[dof] > 0 && i < dimension; i++) {
                    weights[dof + i] -= weight * shape * vector[i] / areas[dof];
                }
            });
        });
        space.distribution().sumEverywhere(weights);
        return weights;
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
                for (int i = 0; areas[dof] > 0 && i < stress.length; i++) {
                    stress[i] -= shape * excess[dof + i] / areas[dof];
                }
            });
            Vectors.add(-Vectors.dot(normal, stress), normal, stress);
        };
    }

    /** On a rule whose points are the nodes, each point belongs to one node and only a node on an axis has no area. */
    private MeshRule nodalRule() {
        return new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1));
    }

    private void forShapes(PointEvaluator at, ShapeVisitor visitor) {
        for (int node = 0; node < space.nodesPerCell(); node++) {
            double shape = at.shape(node);
            if (Math.abs(shape) > VANISHES) {
                space.constraints()
                        .forEachMaster(
                                space.nodeDof(at.cell(), node), (dof, weight) -> visitor.visit(dof, weight * shape));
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
