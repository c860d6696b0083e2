package org.rheoslab.nonlinear.law;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;

/** The checks shared by the laws that pass from one constant viscosity to another. */
final class Plateaus {
    private Plateaus() {}

    static void require(double viscosityZero, double viscosityInfinity, double timeConstant) {
        Require.positive("viscosity_zero", viscosityZero);
        Require.between("time_constant", timeConstant, 1e-50, 1e50);
        if (Require.nonNegative("viscosity_infinity", viscosityInfinity) > viscosityZero) {
            throw new InvalidInputException("viscosity_infinity is " + viscosityInfinity
                    + "; give at most viscosity_zero, which is " + viscosityZero);
        }
    }
}
