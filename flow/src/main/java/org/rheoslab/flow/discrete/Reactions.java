package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.fem.matrixfree.Support;
import org.rheoslab.fem.space.Space;
import org.rheoslab.nonlinear.tangent.Tangent;

/** The terms of the momentum equation less one boundary's traction, whose residual is then that traction. */
final class Reactions {
    private final FlowOperator operator;
    private final Space space;
    private final Map<Integer, List<Term>> termsByBoundary = new HashMap<>();
    private final Map<Integer, Term> fixedBoundaryTerms = new HashMap<>();
    private final Map<Integer, BoundaryIntegral> fluxes = new HashMap<>();

    Reactions(FlowOperator operator, Space space) {
        this.operator = operator;
        this.space = space;
    }

    List<Term> termsFor(int boundaryId) {
        return termsByBoundary.computeIfAbsent(boundaryId, this::collect);
    }

    /** Adds the share of the outlets' pressure, which the terms leave out, to a boundary's nodal forces. */
    void addDatum(int boundaryId, double[] forces) {
        Outlets outlets = operator.outlets;
        if (outlets != null) {
            fluxes.computeIfAbsent(boundaryId, id -> BoundaryIntegral.flux(space, id))
                    .addTo(forces, -1, outlets.datum.levels());
        }
    }

    private List<Term> collect(int boundaryId) {
        List<Term> terms = new ArrayList<>(operator.terms);
        terms.remove(operator.boundaryTerms.get(boundaryId));
        terms.add(surfaceTerm(boundaryId, false));
        // Test functions at the boundary's rim reach onto its neighbours, whose traction must not be counted.
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            if (id != boundaryId && operator.isFixed(id)) {
                terms.add(fixedBoundaryTerms.computeIfAbsent(id, other -> surfaceTerm(other, true)));
            }
        }
        return terms;
    }

    private Term surfaceTerm(int boundaryId, boolean withTraction) {
        Integrand integrand = new SurfaceIntegrand(space.mesh().dimension(), withTraction);
        return operator.newTerm(Support.boundary(space, boundaryId), integrand, Tangent.picard());
    }
}
