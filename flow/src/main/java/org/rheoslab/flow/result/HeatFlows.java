package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.matrixfree.BoundaryNodes;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.HeatCondition;

/** The heat that is conducted out through boundaries. Collective. */
final class HeatFlows {
    private HeatFlows() {}

    /** Returns the number of a boundary whose heat flow can be measured. */
    static int boundaryId(FlowProblem problem, String boundary) {
        int id = problem.mesh().boundaryId(boundary);
        if (problem.heat() == null) {
            throw new InvalidInputException("the flow has no temperature; add the heat equation");
        } else if (problem.condition(id) == null) {
            throw new InvalidInputException(
                    "the boundary \"" + boundary + "\" is periodic, so no heat leaves through it; give a wall");
        }
        return id;
    }

    /**
     * Returns the flow through a boundary.
     *
     * @param residual gives the heat equation's residual, which at a node with a given temperature is the heat that enters there
     */
    static double through(FlowField field, String boundary, Supplier<double[]> residual) {
        int id = boundaryId(field.problem(), boundary);
        HeatCondition condition = field.problem().heatCondition(id);
        if (condition instanceof HeatCondition.Flux flux) {
            return field.rule()
                    .integrateOverBoundary(
                            boundary, (at, normal) -> 0 - flux.value().evaluate(at.position(), field.time()));
        } else if (condition instanceof HeatCondition.Transfer transfer) {
            return field.rule()
                    .integrateOverBoundary(
                            boundary,
                            (at, normal) -> transfer.coefficient().evaluate(at.position(), field.time())
                                    * (Kinematics.temperature(at, field.values())
                                            - transfer.ambient().evaluate(at.position(), field.time())));
        }
        return byResidual(field, id, residual.get());
    }

    static double conductivity(FlowField field) {
        return Objects.requireNonNull(field.problem().heat()).conductivity();
    }

    /** Returns the weights of the residual in the flow through a boundary with a given temperature. */
    static double[] weights(FlowField field, int boundaryId) {
        double[] sharers = sharers(field);
        double[] marks = marks(field.space(), boundaryId);
        return IntStream.range(0, marks.length)
                .mapToDouble(dof -> marks[dof] > 0 ? -1 / sharers[dof] : 0)
                .toArray();
    }

    /** Where boundaries with a temperature share a node, each gets its own {@code -k grad T . n} and an equal part of the rest. */
    private static double byResidual(FlowField field, int boundaryId, double[] residual) {
        Space space = field.space();
        double[] rest = Arrays.stream(residual).map(entering -> -entering).toArray();
        double[] sharers = sharers(field);
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            if (field.problem().heatCondition(id) instanceof HeatCondition.Temperature) {
                Vectors.add(-1, byGradient(field, id), rest);
            }
        }
        double[] own = byGradient(field, boundaryId);
        double[] marks = marks(space, boundaryId);
        return field.communicator()
                .sum(IntStream.range(0, space.ownedSize())
                        .filter(dof -> marks[dof] > 0)
                        .mapToDouble(dof -> own[dof] + rest[dof] / sharers[dof])
                        .sum());
    }

    /** Returns, by each node's temperature, the integral of {@code -k grad T . n} times its shape function. */
    private static double[] byGradient(FlowField field, int boundaryId) {
        Space space = field.space();
        double conductivity = conductivity(field);
        double[] flows = new double[space.size()];
        field.rule().overBoundary(boundaryId, (at, normal, weight) -> {
            double flow =
                    -weight * conductivity * Vectors.dot(normal, Kinematics.temperatureGradient(at, field.values()));
            for (int node = 0; node < space.nodesPerCell(); node++) {
                flows[space.nodeDof(at.cell(), node) + space.element().velocities()] += flow * at.shape(node);
            }
        });
        space.constraints().condense(flows, 1);
        space.distribution().sumEverywhere(flows);
        return flows;
    }

    /** Returns on how many boundaries with a given temperature each node's temperature lies. */
    private static double[] sharers(FlowField field) {
        double[] sharers = new double[field.space().size()];
        for (int id = 0; id < field.mesh().boundaryNames().size(); id++) {
            if (field.problem().heatCondition(id) instanceof HeatCondition.Temperature) {
                Vectors.add(1, marks(field.space(), id), sharers);
            }
        }
        return sharers;
    }

    private static double[] marks(Space space, int boundaryId) {
        boolean[] mask = BoundaryNodes.mask(space, id -> id == boundaryId);
        return IntStream.range(0, mask.length)
                .mapToDouble(dof -> mask[dof] && space.isScalar(dof) ? 1 : 0)
                .toArray();
    }
}
