package org.rheoslab.multigrid;

import java.util.OptionalDouble;
import org.rheoslab.core.Require;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.fem.space.Element;
import org.rheoslab.multigrid.smoothing.PatchRule;
import org.rheoslab.multigrid.smoothing.PatchSmoother;

/**
 * Overlapping Schwarz smoothing on patches that hold velocity and pressure at all time nodes:
 * {@code x += omega W sum_K R_K^T (R_K A R_K^T)^-1 R_K (b - A x)}.
 *
 * @param patches which unknowns a patch holds
 * @param multiplicative whether the sum is taken colour by colour, with a new defect for each; if not, {@code W} is one
 *     over the number of patches that hold an unknown
 * @param damping {@code omega}; if empty, {@code 1.39 / lambda_max} by power iteration on each level, at most 1
 * @param doublePrecision whether the inverses are stored as {@code double}; they are always computed so. If not, they
 *     are {@code float}, and on a level too large for the cache a complex number gets 16 bits for each part
 */
public record Vanka(PatchShape patches, boolean multiplicative, OptionalDouble damping, boolean doublePrecision)
        implements Smoother.Factory {
    /** Checks the damping. */
    public Vanka {
        damping.ifPresent(omega -> Require.between("damping", omega, 0, 2));
    }

    /** Returns the weighted additive smoother on cells, with damping 0.6, which is the default of every cycle. */
    public static Vanka additive() {
        return new Vanka(PatchShape.CELL, false, OptionalDouble.of(0.6), false);
    }

    /** Returns the coloured multiplicative smoother on cells, with damping 0.7. */
    public static Vanka colored() {
        return new Vanka(PatchShape.CELL, true, OptionalDouble.of(0.7), false);
    }

    /** Returns a copy with other patches. */
    public Vanka withPatches(PatchShape shape) {
        return new Vanka(shape, multiplicative, damping, doublePrecision);
    }

    /** Returns a copy with a fixed damping. */
    public Vanka withDamping(double omega) {
        return new Vanka(patches, multiplicative, OptionalDouble.of(omega), doublePrecision);
    }

    /** Returns a copy that estimates the damping at each rebuild. */
    public Vanka withEstimatedDamping() {
        return new Vanka(patches, multiplicative, OptionalDouble.empty(), doublePrecision);
    }

    /** Returns a copy that stores the inverses as {@code double}, not as {@code float}. */
    public Vanka withDoublePrecision() {
        return new Vanka(patches, multiplicative, damping, true);
    }

    /** Returns this smoother on the patches of a rule, in place of its own {@link #patches}. */
    public Smoother.Factory on(PatchRule rule) {
        return level -> create(level, rule);
    }

    @Override
    public Smoother create(Level level) {
        boolean continuous = level.space().element().pressure() == Element.Pressure.CONTINUOUS;
        return create(
                level, continuous || patches == PatchShape.VERTEX_STAR ? PatchRule.vertexStars() : PatchRule.cells());
    }

    private Smoother create(Level level, PatchRule rule) {
        Precision<?> precision = doublePrecision ? Precision.DOUBLE : Precision.FLOAT;
        return Smoother.of(new PatchSmoother(level, rule, multiplicative, damping, precision));
    }
}
