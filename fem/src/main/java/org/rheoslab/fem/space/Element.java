package org.rheoslab.fem.space;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A continuous field in isoparametric Q(r) on Gauss-Lobatto nodes, with or without a pressure.
 *
 * @param components the number of components of the continuous field
 * @param degree its degree {@code r}
 * @param pressure the pressure that goes with it
 * @param scalars how many of the components, the last ones, are no part of the velocity, as a temperature is
 */
public record Element(int components, int degree, Pressure pressure, int scalars) {
    /** The kinds of pressure. */
    public enum Pressure {
        /** No pressure. */
        NONE,
        /** In each cell, the polynomials of total degree below {@code r} in the physical coordinates. */
        DISCONTINUOUS,
        /** Continuous, mapped Q(r-1). */
        CONTINUOUS
    }

    /** Checks the ranges. */
    public Element {
        Require.inRange("components", components, 1, 64);
        Require.inRange("space degree", degree, pressure == Pressure.CONTINUOUS ? 2 : 1, Mesh.MAX_DEGREE);
        int velocities = components - Require.inRange("scalars", scalars, 0, components - 1);
        if (pressure != Pressure.NONE && velocities != 2 && velocities != 3) {
            throw new InvalidInputException("a velocity has " + velocities + " components; give the dimension, 2 or 3");
        }
    }

    /** Makes an element with no further scalars. */
    public Element(int components, int degree, Pressure pressure) {
        this(components, degree, pressure, 0);
    }

    /** Returns scalar Q(r). */
    public static Element scalar(int degree) {
        return new Element(1, degree, Pressure.NONE);
    }

    /** Returns the pair Q(r)/P(r-1)disc, which conserves mass in each cell. It is stable from degree 2. */
    public static Element discontinuousPressure(int dimension, int degree) {
        return new Element(dimension, degree, Pressure.DISCONTINUOUS);
    }

    /** Returns the Taylor-Hood pair Q(r)/Q(r-1). */
    public static Element taylorHood(int dimension, int degree) {
        return new Element(dimension, degree, Pressure.CONTINUOUS);
    }

    /** Returns the same kind of element with another degree. */
    public Element withDegree(int otherDegree) {
        return new Element(components, otherDegree, pressure, scalars);
    }

    /** Returns this element with so many continuous scalars after its velocity. */
    public Element withScalars(int count) {
        return new Element(velocities() + count, degree, pressure, count);
    }

    /** Returns the number of components before the {@link #scalars}. */
    public int velocities() {
        return components - scalars;
    }
}
