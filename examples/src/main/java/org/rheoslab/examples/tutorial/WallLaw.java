package org.rheoslab.examples.tutorial;

import static org.rheoslab.flow.form.Fluid.VELOCITY;

import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;

/** A wall whose shear stress is {@code stress log(1 + |v| / speed)} at the slip velocity {@code v}. */
public record WallLaw(double stress, double speed) {
    /** Returns the friction, whose direction is that of the slip. */
    public Term on(String wall) {
        return Term.onBoundary(wall, q -> {
            Vector slip = q.value(VELOCITY).tangential(q.normal());
            Scalar size = slip.norm().plus(1e-9 * speed);
            q.test(VELOCITY, slip.times(size.over(speed).log1p().times(stress).over(size)));
        });
    }

    /** Makes a boundary such a wall: the condition stops the flow through it, and the term adds the friction. */
    public FlowProblem.Builder addTo(FlowProblem.Builder problem, String wall) {
        return problem.boundary(wall, BoundaryCondition.slip()).term(on(wall));
    }
}
