package org.rheoslab.timedg;

/** How the solve of a step starts. After a failed solve it starts from {@link #CONSTANT}. */
public enum FirstGuess {
    /** From the previous end value, held throughout. */
    CONSTANT,
    /** From the previous slab's polynomial, which is off by order {@code k + 1} in the step. */
    EXTRAPOLATED,
    /**
     * From the polynomial of degree {@code k + 1} through the previous slab's nodes and the value before them. It is
     * off by order {@code k + 2} where the solution is smooth, but magnifies roughness more.
     */
    CONTINUOUS
}
