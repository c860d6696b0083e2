package org.rheoslab.testing;

import java.util.function.DoubleUnaryOperator;
import org.rheoslab.nonlinear.law.ViscosityLaw;

record UserLaw(DoubleUnaryOperator mu, DoubleUnaryOperator muPrime) implements ViscosityLaw {
    @Override
    public double viscosity(double shearRate) {
        return mu.applyAsDouble(shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return muPrime.applyAsDouble(shearRate);
    }
}
