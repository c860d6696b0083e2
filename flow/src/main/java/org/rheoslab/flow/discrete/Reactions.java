package org.rheoslab.flow.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.WeakForm;
import org.rheoslab.fem.space.Space;

/** The residual of the momentum equation less one boundary's traction, which is then that traction. */
final class Reactions {
    private final FlowOperator operator;
    private final Space space;
    private final VectorSpace vectors;
    private final Map<Integer, WeakForm> surfaces = new HashMap<>();
    private final Map<Integer, BoundaryIntegral> fluxes = new HashMap<>();

    Reactions(FlowOperator operator, Space space) {
        this.operator = operator;
        this.space = space;
        vectors = operator.space();
    }

    /** Returns a boundary's force on the fluid at each node, for a slab vector of the present equations. */
    double[] of(int boundaryId, double[] u) {
        double[] relative = operator.relative(u);
        double[] forces = vectors.newVector();
        double[] onSurfaces = vectors.newVector();
        operator.form.residualWithout(name(boundaryId), relative, forces);
        surfacesFor(boundaryId).residual(relative, onSurfaces);
        double[] scales = operator.form.time().scales();
        Arrays.setAll(forces, i -> (forces[i] + onSurfaces[i]) / scales[i % scales.length]);
        Outlets outlets = operator.outlets;
        // The terms leave out the share of the outlets' pressure.
        if (outlets != null) {
            fluxes.computeIfAbsent(boundaryId, id -> BoundaryIntegral.flux(space, id))
                    .addTo(forces, -1, outlets.datum.levels());
        }
        return forces;
    }

    /** Returns the gradient by {@code u} of {@code weights . of(u)}, for steady equations that are linearised at {@code u}. */
    double[] gradient(int boundaryId, double[] u, double[] weights) {
        Optional<String> own = Optional.of(name(boundaryId));
        double[] gradient = vectors.newVector();
        double[] onSurfaces = vectors.newVector();
        operator.form
                .jacobian()
                .of(term -> !term.boundary().equals(own))
                .transposed()
                .apply(weights, gradient);
        surfacesFor(boundaryId).linearizeAt(operator.relative(u)).transposed().apply(weights, onSurfaces);
        vectors.combine(1, gradient, 1, onSurfaces, gradient);
        return gradient;
    }

    private WeakForm surfacesFor(int boundaryId) {
        WeakForm form = surfaces.computeIfAbsent(boundaryId, this::collect);
        form.begin(operator.form.time(), new double[space.size()]);
        return form;
    }

    private WeakForm collect(int boundaryId) {
        List<Term> terms = new ArrayList<>(List.of(operator.boundaryTerms.surface(name(boundaryId), false)));
        // Test functions at the boundary's rim reach onto its neighbours, whose traction must not be counted.
        for (int id = 0; id < space.mesh().boundaryNames().size(); id++) {
            if (id != boundaryId && operator.isFixed(id)) {
                terms.add(operator.boundaryTerms.surface(name(id), true));
            }
        }
        return operator.form.another(terms);
    }

    private String name(int boundaryId) {
        return space.mesh().boundaryNames().get(boundaryId);
    }
}
