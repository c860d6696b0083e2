package org.rheoslab.testing;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.nonlinear.tangent.TangentMatrix;

/** The contract of a tangent that is the derivative of the stress at convergence, and so converges quadratically. */
public interface ExactTangentContract extends TangentContract {
    /** With its memory settled, the tangent agrees with central differences of the stress. */
    @Property(seed = "7")
    default void matchesDifferencesOfTheStress(
            @ForAll("tangents") Tangent tangent, @ForAll("laws") ViscosityLaw law, @ForAll("cases") TangentCase at) {
        double step = 1e-5 * Tensors.norm(at.strain());
        double[] ahead = Tensors.stress(law, Tensors.combine(1, at.strain(), step, at.direction()));
        double[] behind = Tensors.stress(law, Tensors.combine(1, at.strain(), -step, at.direction()));
        double[] difference = Tensors.combine(0.5 / step, ahead, -0.5 / step, behind);
        double[] product = TangentMatrix.of(tangent, law, at.strain()).apply(at.direction());
        double mismatch = Tensors.norm(Tensors.combine(1, product, -1, difference)) / at.eta(law);
        Claims.close("the relative mismatch with differences of the stress", 0, mismatch, 1e-6);
    }
}
