package org.rheoslab.fem.form;

/** The residual of a {@link Term} at a quadrature point. */
@FunctionalInterface
public interface Integrand {
    /** Reads the fields at the point, and says what multiplies each test function. It runs once, for all points. */
    void record(FormPoint q);
}
