package org.rheoslab.flow.discrete;

import java.util.List;
import org.rheoslab.fem.form.TimeNodes;
import org.rheoslab.fem.form.WeakForm;

/** The mass matrix of velocity and pressure, for norms and means. */
final class Mass {
    private final WeakForm form;
    private double[] zero = {};

    Mass(WeakForm equations) {
        form = equations.another(List.of(InteriorTerms.mass()));
    }

    /** Overwrites {@code y} with {@code (diag(scales) (x) M) x}. */
    void apply(double[] scales, double[] x, double[] y) {
        int nodes = scales.length;
        zero = zero.length > 0 ? zero : new double[form.unknowns().size()];
        form.begin(new TimeNodes(new double[nodes], scales, new double[nodes][nodes]), zero);
        form.residual(x, y);
    }
}
