package org.rheoslab.flow.discrete;

import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The law {@code mu(sqrt(g^2 + floor^2)) + added}, whose flow is easier to find: the floor limits how much the viscosity
 * varies, and the added viscosity lowers the Reynolds number.
 */
record SoftenedLaw(ViscosityLaw law, double floor, double added) implements ViscosityLaw {
    @Override
    public double viscosity(double shearRate) {
        return law.viscosity(raised(shearRate)) + added;
    }

    @Override
    public double derivative(double shearRate) {
        return law.derivative(raised(shearRate)) * shearRate / raised(shearRate);
    }

    @Override
    public double limitViscosity() {
        return law.limitViscosity() + added;
    }

    @Override
    public double regularization() {
        return raised(law.regularization());
    }

    private double raised(double shearRate) {
        return Math.sqrt(shearRate * shearRate + floor * floor);
    }
}
