package org.rheoslab.nonlinear.law;

import java.util.function.Function;

/**
 * A law that differs from place to place. Its own {@link #viscosity} is that of a typical place, from which the solver
 * takes its scales. Its {@link #limitViscosity} and {@link #regularization} must hold everywhere, as 0 always does.
 *
 * <p>It is evaluated one point at a time, which is slower than a law that is the same everywhere.
 */
public interface InhomogeneousLaw extends ViscosityLaw {
    /** Returns the law that a function gives for each position. Several threads call the function at once. */
    static InhomogeneousLaw of(ViscosityLaw typical, Function<double[], ViscosityLaw> local) {
        return new LawByPosition(typical, local);
    }

    /** Returns the law that holds at a position, whether the given one is inhomogeneous or not. */
    static ViscosityLaw localOf(ViscosityLaw law, double[] position) {
        return law instanceof InhomogeneousLaw varying ? varying.at(position) : law;
    }

    /** Returns the law at a position, which it must not change. */
    ViscosityLaw at(double[] position);
}
