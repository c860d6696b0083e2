package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.flow.internal.Vectors;

/**
 * Says where the error of a functional comes from. Let {@code u} solve the plain equations {@code R_h}, let {@code y} be the
 * adjoint's weight at the solution of the enriched equations {@code R}, and let {@code I} interpolate. The error is
 *
 * <pre>(y - I y) . R(u) + I y . (R(u) - R_h(u)) - y . N</pre>
 *
 * <p>The first term is the classical one. The second is what the enriched quadrature, geometry and data change. {@code N} is
 * the remainder of the stress's linearisation. At a yield surface each is far larger than their sum, so the fluxes in the last
 * two are integrated cell by cell. Collective.
 */
final class ErrorShares {
    /** In a plug that Newton's method has not quite found, the adjoint strains where the law's own tangent is all but rigid. */
    private static final double MOST_REMAINDER = 2;

    private final FlowSystem rich;
    private final Enrichment enrichment;
    private final NodalShares residual;
    private final CellFluxes richFluxes;
    private final CellFluxes plainFluxes;
    private final NodalShares otherChanges;
    private final CellFluxes remainder;

    /** {@code embedded} is the solution in the enriched space, and {@code defect} its residual there, with zeros in fixed rows. {@code improved} is the enriched solution. */
    ErrorShares(
            FlowSystem plain,
            double[] solution,
            FlowSystem rich,
            double[] embedded,
            double[] defect,
            double[] improved,
            Enrichment enrichment) {
        this.rich = rich;
        this.enrichment = enrichment;
        residual = new NodalShares(rich.space(), defect);
        richFluxes = CellFluxes.of(rich, embedded);
        remainder = CellFluxes.remainder(rich, embedded, improved);
        plainFluxes = CellFluxes.of(plain, solution);
        double[] others = defect.clone();
        Vectors.add(-1, richFluxes.assembled(), others);
        others = enrichment.restrict(others);
        Vectors.add(1, plainFluxes.assembled(), others);
        plain.operator().clearFixed(others);
        otherChanges = new NodalShares(plain.space(), others);
    }

    /** Returns the share of each owned cell. */
    double[] of(double[] weight) {
        rich.space().distribute(weight);
        double[] rough = weight.clone();
        double[] interpolant = enrichment.interpolate(rough);
        double[] smooth = enrichment.embed(interpolant);
        Vectors.add(-1, smooth, rough);
        double[] shares = new double[rich.space().mesh().ownedCellCount()];
        Arrays.setAll(shares, cell -> {
            double classical = residual.of(cell, rough);
            double ofFluxes = richFluxes.of(cell, smooth) - plainFluxes.of(cell, interpolant);
            double most = MOST_REMAINDER * (Math.abs(classical) + Math.abs(ofFluxes));
            return classical
                    + ofFluxes
                    + otherChanges.ofVariation(cell, interpolant)
                    - Math.max(-most, Math.min(most, remainder.of(cell, weight)));
        });

        return shares;
    }
}
