package org.rheoslab.flow.form;

import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Tensor;
import org.rheoslab.nonlinear.tangent.Tangent;

/**
 * The viscous stress {@code S = eta A} at a strain rate {@code A}, with {@code eta = 2 mu}. Its derivative is that of a
 * {@link Tangent}: {@code T(B) = eta B + (A:B) c + (c:B) A}. With a {@link Shift}, {@code A} and {@code B} are {@code a} times the strain rates.
 */
public final class Stress {
    private final Tensor strain;
    private final Scalar shift;
    private final Scalar eta;
    private final Tensor correction;

    Stress(Tensor strain, Scalar shift, Scalar eta, Tensor correction) {
        this.shift = shift;
        this.strain = strain;
        this.eta = eta;
        this.correction = correction;
    }

    /** Returns {@code S}. */
    public Tensor tensor() {
        return strain.lag().times(eta).plus(unshiftedTangent(strain.map(Scalar::variation)));
    }

    /** Returns the viscosity {@code mu}, whose derivative along {@code B} is {@code c : B}. */
    public Scalar viscosity() {
        return eta.times(0.5)
                .plus(correction.contract(strain.map(Scalar::variation)))
                .times(shift);
    }

    /** Returns {@code T(B)} for the symmetric part {@code B} of a tensor. The coefficients of {@code T} are lagged. */
    public Tensor tangent(Tensor change) {
        return unshiftedTangent(change).times(shift.lag());
    }

    private Tensor unshiftedTangent(Tensor change) {
        Tensor b = change.symmetricPart();
        Tensor a = strain.lag();
        return b.times(eta).plus(correction.times(a.contract(b))).plus(a.times(correction.contract(b)));
    }
}
