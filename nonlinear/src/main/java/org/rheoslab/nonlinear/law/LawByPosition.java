package org.rheoslab.nonlinear.law;

import java.util.function.Function;

/** See {@link InhomogeneousLaw#of}. */
record LawByPosition(ViscosityLaw typical, Function<double[], ViscosityLaw> local) implements InhomogeneousLaw {
    @Override
    public double viscosity(double shearRate) {
        return typical.viscosity(shearRate);
    }

    @Override
    public double derivative(double shearRate) {
        return typical.derivative(shearRate);
    }

    @Override
    public ViscosityLaw withoutRegularization() {
        return new LawByPosition(typical.withoutRegularization(), local.andThen(ViscosityLaw::withoutRegularization));
    }

    @Override
    public ViscosityLaw at(double[] position) {
        return local.apply(position);
    }

    @Override
    public String toString() {
        return "a law by position, typically " + typical;
    }
}
