package org.rheoslab.flow.result;

/**
 * Norms of the error against an {@link ExactFlow}, integrated with {@code r + 3} Gauss points along each axis.
 *
 * @param naturalDistance of {@code Phi(Du) - Phi(Du_h)}; see {@link ExactFlow#naturalWeight}
 * @param divergence of {@code div u_h}
 * @param velocity of {@code u - u_h}
 * @param pressure of {@code p - p_h}, less its mean in a closed domain
 */
public record ErrorNorms(double naturalDistance, double divergence, double velocity, double pressure) {
    /** The norms over no time at all. */
    public static final ErrorNorms ZERO = new ErrorNorms(0, 0, 0, 0);

    /** Returns the norms over this interval of time and another: their squares add up. */
    public ErrorNorms join(ErrorNorms other) {
        return new ErrorNorms(
                Math.hypot(naturalDistance, other.naturalDistance),
                Math.hypot(divergence, other.divergence),
                Math.hypot(velocity, other.velocity),
                Math.hypot(pressure, other.pressure));
    }
}
