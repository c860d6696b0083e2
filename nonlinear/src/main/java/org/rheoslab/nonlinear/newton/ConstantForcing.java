package org.rheoslab.nonlinear.newton;

import java.util.List;
import org.rheoslab.core.Require;

/** See {@link Forcing#constant}. */
record ConstantForcing(double value) implements Forcing {
    ConstantForcing {
        Require.between("the linear tolerance", value, 0, 1);
    }

    @Override
    public double tolerance(List<NewtonStep> steps) {
        return value;
    }
}
