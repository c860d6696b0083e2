package org.rheoslab.flow.discrete;

import java.util.function.DoubleUnaryOperator;
import org.rheoslab.fem.space.Space;

/**
 * The size of a Newton update beside the flow, from the roots of the mean squares of the coefficients, field by field.
 *
 * <p>Errors of the velocity and the temperature add up from step to step, so they are measured against the change over a
 * few steps, if that is less than the field. The pressure has no memory. It is measured against itself, or against the stresses where those are larger.
 */
final class ChangeNorm {
    /** A field that hardly changes is taken to change by this part of itself. */
    private static final double LEAST_CHANGE = 1e-2;

    /** The errors of about so many steps count in full; the flow forgets older ones, or they cancel. */
    private static final double STEPS = 3;

    private static final int VELOCITY = 0;
    private static final int SCALAR = 1;
    private static final int PRESSURE = 2;
    private static final int FIELDS = 3;

    // What is summed for each field.
    private static final int UPDATE = 0;
    private static final int VALUE = FIELDS;
    private static final int CHANGE = 2 * FIELDS;
    private static final int COUNT = 3 * FIELDS;

    private final Space space;
    private final byte[] fields;

    ChangeNorm(Space space) {
        this.space = space;
        fields = new byte[space.ownedSize()];
        for (int dof = 0; dof < fields.length; dof++) {
            fields[dof] = (byte) (space.isPressure(dof) ? PRESSURE : space.isScalar(dof) ? SCALAR : VELOCITY);
        }
    }

    /**
     * Collective.
     *
     * @param previous the value before the step, or zeros in a steady flow
     * @param stressAt the typical stress of a flow of some speed
     */
    double of(double[] update, double[] u, double[] previous, DoubleUnaryOperator stressAt) {
        int nodes = u.length / space.size();
        double[] sums = new double[4 * FIELDS];
        for (int dof = 0; dof < fields.length; dof++) {
            int field = fields[dof];
            for (int at = dof * nodes; at < (dof + 1) * nodes; at++) {
                sums[UPDATE + field] += update[at] * update[at];
                sums[VALUE + field] += u[at] * u[at];
                sums[CHANGE + field] += (u[at] - previous[dof]) * (u[at] - previous[dof]);
                sums[COUNT + field]++;
            }
        }
        space.distribution().communicator().sum(sums, sums.length);
        double stress = stressAt.applyAsDouble(Math.sqrt(sums[VALUE + VELOCITY] / sums[COUNT + VELOCITY]));
        double largest = 0;
        for (int field = 0; field < FIELDS; field++) {
            double scale = field == PRESSURE
                    ? Math.max(sums[VALUE + field], sums[COUNT + field] * stress * stress)
                    : Math.min(
                            sums[VALUE + field],
                            STEPS
                                    * STEPS
                                    * Math.max(
                                            sums[CHANGE + field], LEAST_CHANGE * LEAST_CHANGE * sums[VALUE + field]));
            largest = sums[UPDATE + field] == 0 ? largest : Math.max(largest, sums[UPDATE + field] / scale);
        }
        return Math.sqrt(largest);
    }
}
