package org.rheoslab.nonlinear.tangent;

import org.rheoslab.core.InvalidInputException;

/**
 * A linearisation of the stress {@code eta(A:A) A} at the strain {@code A}, of the form
 *
 * <pre>T(B) = eta B + (A:B) c + (c:B) A</pre>
 *
 * <p>with a symmetric tensor {@code c} that the tangent chooses. It changes how fast Newton's method converges, never
 * the solution. {@code T} is symmetric, with the extreme eigenvalues {@code eta + A:c - |A||c|} and {@code eta + A:c +
 * |A||c|}; keep them positive. Several threads call a tangent at once, each with its own batch.
 */
@FunctionalInterface
public interface Tangent {
    /** Returns the tangent with {@code c = 0}, which freezes the viscosity. It converges linearly. */
    static Tangent picard() {
        return MemorylessTangent.PICARD;
    }

    /** Returns the derivative of the stress: {@code c = slope A}. */
    static Tangent exact() {
        return MemorylessTangent.EXACT;
    }

    /**
     * Returns the modified tangent of arXiv 2603.28706: {@code c = min(1, sigmaMax / |sigma|) slope A}, with the stress
     * {@code sigma = (eta - eta_inf) A}. It converges linearly where the clipping stays active.
     */
    static Tangent clipped(double sigmaMax) {
        return new ClippedTangent(sigmaMax);
    }

    /**
     * Returns the stress-velocity tangent, which linearises about a stress {@code w} that is an unknown of its own.
     * With {@code m = eta - eta_inf} and {@code Q^2 = A:A + e^2 / 2} for the law's regularisation {@code e},
     *
     * <pre>c = (slope / m) w min(1, m Q / |w|)</pre>
     *
     * <p>where the fluid thins, and {@code c = slope A} where it thickens. A step of length {@code l} moves {@code w}
     * that part of the way to {@code m A + T(dA) - eta_inf dA}. At convergence {@code w = m A} and the tangent is exact.
     */
    static Tangent stressVelocity() {
        return StressVelocityTangent.INSTANCE;
    }

    /**
     * Returns the tangent that a case file calls {@code picard}, {@code exact}, {@code clipped} or {@code
     * stress-velocity}. Only the clipped one uses {@code sigmaMax}.
     */
    static Tangent named(String name, double sigmaMax) {
        return switch (name) {
            case "picard" -> picard();
            case "exact" -> exact();
            case "clipped" -> clipped(sigmaMax);
            case "stress-velocity" -> stressVelocity();
            default ->
                throw new InvalidInputException(
                        "the tangent is \"" + name + "\"; give picard, exact, clipped or stress-velocity");
        };
    }

    /** Sets the batch's correction from its strain, strainSquared, eta, slope and, if it has one, memory. */
    void linearize(PointBatch points);

    /** Returns whether the tangent uses {@link PointBatch#memory}, which the caller must then keep for each point. */
    default boolean hasMemory() {
        return false;
    }

    /**
     * Updates the memory after a Newton step. The batch holds the strain, eta and correction of the linearisation that
     * gave the step, and the increment that was taken, which is {@code length} times that of the full step.
     */
    default void updateMemory(PointBatch points, double length) {}
}
