package org.rheoslab.flow.result;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;

/** A weighted sum of the squared errors of fields at several times. They share each point's geometry and shapes. */
final class ErrorIntegral {
    private static final int EXTRA_POINTS = 2;

    private final List<FlowField> fields;
    private final double[] timeWeights;
    private final ExactFlow exact;
    private final Space space;
    private final int dimension;
    private final int components;
    private final boolean closed;

    /** Taken off the pressure error before it is squared, so that a large free constant does not swamp the rest. */
    private final double[] pressureOffsets;

    ErrorIntegral(List<FlowField> fields, double[] timeWeights, ExactFlow exact) {
        this.fields = fields;
        this.timeWeights = timeWeights;
        this.exact = exact;
        space = fields.get(0).space();
        dimension = space.mesh().dimension();
        components = space.element().velocities();
        closed = fields.get(0).problem().isClosed();
        pressureOffsets = space.distribution()
                .communicator()
                .broadcast(fields.stream()
                        .mapToDouble(field -> closed ? pressureErrorInFirstCell(field) : 0)
                        .toArray());
    }

    ErrorNorms compute(Workers workers) {
        Part[] parts = new Part[workers.count()];
        workers.forRanges(space.mesh().ownedCellCount(), (part, from, to) -> {
            parts[part] = new Part();
            MeshRule.gauss(space, EXTRA_POINTS).overCells(from, to, parts[part]);
        });
        double pressure = sum(parts, part -> part.pressureSquared);
        for (int t = 0; closed && t < fields.size(); t++) {
            int time = t;
            double integral = sum(parts, part -> part.pressureIntegrals[time]);
            pressure -= timeWeights[t] * integral * integral / sum(parts, part -> part.volume);
        }
        ErrorNorms norms = new ErrorNorms(
                Math.sqrt(sum(parts, part -> part.distanceSquared)),
                Math.sqrt(sum(parts, part -> part.divergenceSquared)),
                Math.sqrt(sum(parts, part -> part.velocitySquared)),
                Math.sqrt(Math.max(0, pressure)));
        if (!Double.isFinite(norms.naturalDistance() + norms.velocity() + norms.pressure())) {
            throw new InvalidInputException("the exact solution is not finite at time "
                    + fields.get(0).time() + "; give one that is defined on the whole mesh");
        }
        return norms;
    }

    private double pressureErrorInFirstCell(FlowField field) {
        PointEvaluator at = new PointEvaluator(space);
        at.reinit(0, DoubleStream.generate(() -> 0.5).limit(dimension).toArray());
        return exact.evaluate(at.position(), field.time(), new double[components], new double[components * dimension])
                - at.pressure(field.values());
    }

    private double sum(Part[] parts, ToDoubleFunction<Part> term) {
        return space.distribution()
                .communicator()
                .sum(Arrays.stream(parts).mapToDouble(term).sum());
    }

    private final class Part implements MeshRule.CellVisitor {
        private final int nodes = space.nodesPerCell();
        private final double[][] nodalValues = new double[fields.size() * components][nodes];
        private final double[] shapes = new double[nodes];
        private final double[][] shapeGradients = new double[dimension][nodes];
        private final double[] velocity = new double[components];
        private final double[] gradient = new double[components * dimension];
        private final Kinematics wanted = new Kinematics(space.mesh());
        private final Kinematics found = new Kinematics(space.mesh());
        private final double[] exactStrain = new double[found.gradient.length];
        private final double[] strain = new double[found.gradient.length];
        private int cell = -1;

        final double[] pressureIntegrals = new double[fields.size()];
        double volume;
        double distanceSquared;
        double divergenceSquared;
        double velocitySquared;
        double pressureSquared;

        @Override
        public void visit(PointEvaluator at, double weight) {
            if (at.cell() != cell) {
                gather(at.cell());
            }
            for (int node = 0; node < nodes; node++) {
                shapes[node] = at.shape(node);
                for (int axis = 0; axis < dimension; axis++) {
                    shapeGradients[axis][node] = at.shapeGradient(node, axis);
                }
            }
            volume += weight;
            for (int t = 0; t < timeWeights.length; t++) {
                add(at, t, weight);
            }
        }

        private void gather(int newCell) {
            cell = newCell;
            for (int row = 0; row < nodalValues.length; row++) {
                double[] values = fields.get(row / components).values();
                for (int node = 0; node < nodes; node++) {
                    nodalValues[row][node] = values[space.nodeDof(cell, node) + row % components];
                }
            }
        }

        private void add(PointEvaluator at, int t, double spaceWeight) {
            FlowField field = fields.get(t);
            double pressure = exact.evaluate(at.position(), field.time(), velocity, gradient)
                    - at.pressure(field.values())
                    - pressureOffsets[t];
            wanted.set(at, velocity, gradient);
            double exactFactor = exact.naturalWeight(Vectors.strain(wanted.size, wanted.gradient, exactStrain));
            for (int i = 0; i < components; i++) {
                double[] component = nodalValues[t * components + i];
                velocity[i] = Vectors.dot(shapes, component);
                for (int j = 0; j < dimension; j++) {
                    gradient[i * dimension + j] = Vectors.dot(shapeGradients[j], component);
                }
            }
            found.set(at, velocity, gradient);
            double divergence = 0;
            for (int i = 0; i < found.size; i++) {
                divergence += found.gradient[i * found.size + i];
            }
            Arrays.setAll(velocity, i -> wanted.velocity[i] - found.velocity[i]);
            double factor = exact.naturalWeight(Vectors.strain(found.size, found.gradient, strain));
            for (int i = 0; i < strain.length; i++) {
                strain[i] = factor * strain[i] - exactFactor * exactStrain[i];
            }
            double weight = spaceWeight * timeWeights[t];
            distanceSquared += weight * Vectors.dot(strain, strain);
            divergenceSquared += weight * divergence * divergence;
            velocitySquared += weight * Vectors.dot(velocity, velocity);
            pressureSquared += weight * pressure * pressure;
            pressureIntegrals[t] += spaceWeight * pressure;
        }
    }
}
