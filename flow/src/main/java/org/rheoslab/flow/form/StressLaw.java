package org.rheoslab.flow.form;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.form.LawPoints;
import org.rheoslab.fem.form.PointLaw;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * A viscosity law and a tangent at the points. The arguments are {@code A:A}, the strain {@code A}, the position and the region, and
 * the results {@code eta} and the correction {@code c}. Tensors are ordered as in a {@link PointBatch}.
 *
 * @param size the number of rows of the strain
 * @param axes the number of coordinates, or 0 if the law is the same everywhere
 * @param regional whether the number of the region follows the position
 */
record StressLaw(Supplier<ViscosityLaw> law, Tangent tangent, int size, int axes, boolean regional)
        implements PointLaw {
    private static final int SCALAR = 0;
    private static final int TENSOR = 1;

    @Override
    public int results() {
        return TENSOR + PointBatch.components(size);
    }

    @Override
    public int values() {
        return 1;
    }

    @Override
    public int memory() {
        return tangent.hasMemory() ? PointBatch.components(size) : 0;
    }

    @Override
    public boolean keeps(int argument) {
        return argument >= TENSOR && argument < results();
    }

    @Override
    public Evaluator newEvaluator(int points) {
        return new OnBatch(points);
    }

    private final class OnBatch implements Evaluator {
        private final int count;
        private final double[][] coordinates;
        private final double[] position = new double[axes];

        /** The arguments and results of the law at one point. */
        private final double[][] single = new double[3][1];

        private PointBatch batch;

        OnBatch(int count) {
            this.count = count;
            coordinates = new double[axes + 1][count];
            Arrays.fill(coordinates[axes], -1);
            batch = new PointBatch(law.get(), size, count);
        }

        @Override
        public void evaluate(LawPoints points, boolean withCoefficients) {
            followLaw();
            points.argument(SCALAR, batch.strainSquared());
            double @Nullable [] slope = withCoefficients ? batch.slope() : null;
            if (batch.law() instanceof InhomogeneousLaw varying) {
                evaluateByPosition(varying, points, slope);
            } else if (withCoefficients) {
                batch.law().evaluate(count, batch.strainSquared(), batch.eta(), slope);
            } else {
                batch.law().evaluate(count, batch.strainSquared(), batch.eta());
            }
            if (withCoefficients) {
                readStrainAndMemory(points);
                tangent.linearize(batch);
                for (int i = 0; i < batch.correction().length; i++) {
                    points.setResult(TENSOR + i, batch.correction()[i]);
                }
            }
            points.setResult(SCALAR, batch.eta());
        }

        @Override
        public void stepAccepted(LawPoints points, double length) {
            followLaw();
            readStrainAndMemory(points);
            points.result(SCALAR, batch.eta());
            for (int i = 0; i < batch.strain().length; i++) {
                points.result(TENSOR + i, batch.correction()[i]);
                double[] increment = batch.increment()[i];
                double[] strain = batch.strain()[i];
                points.nextArgument(TENSOR + i, increment);
                for (int point = 0; point < count; point++) {
                    increment[point] -= strain[point];
                }
            }
            tangent.updateMemory(batch, length);
            for (int i = 0; i < memory(); i++) {
                points.setMemory(i, batch.memory()[i]);
            }
        }

        @SuppressWarnings("ReferenceEquality") // a user's law need not say when it equals another
        private void followLaw() {
            ViscosityLaw current = law.get();
            if (current != batch.law()) {
                if (current instanceof InhomogeneousLaw && axes == 0) {
                    throw new InvalidInputException("a law that varies in space took the place of one that does not;"
                            + " give it to the problem from the start");
                }
                batch = new PointBatch(current, size, count);
            }
        }

        private void readStrainAndMemory(LawPoints points) {
            for (int i = 0; i < batch.strain().length; i++) {
                points.argument(TENSOR + i, batch.strain()[i]);
            }
            for (int i = 0; i < memory(); i++) {
                points.memory(i, batch.memory()[i]);
            }
        }

        private void evaluateByPosition(InhomogeneousLaw varying, LawPoints points, double @Nullable [] slope) {
            for (int axis = 0; axis < (regional ? axes + 1 : axes); axis++) {
                points.argument(results() + axis, coordinates[axis]);
            }
            for (int point = 0; point < count; point++) {
                for (int axis = 0; axis < axes; axis++) {
                    position[axis] = coordinates[axis][point];
                }
                single[0][0] = batch.strainSquared()[point];
                varying.at(position, (int) coordinates[axes][point])
                        .evaluate(1, single[0], single[1], slope == null ? null : single[2]);
                batch.eta()[point] = single[1][0];
                if (slope != null) {
                    slope[point] = single[2][0];
                }
            }
        }
    }
}
