package org.rheoslab.examples.tutorial;

import static org.rheoslab.flow.form.Fluid.VELOCITY;

import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Newtonian;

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

    /** Prints how fast a fluid slips along the walls of a channel as the driving force grows. */
    public static void main(String[] arguments) {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {4, 8})
                .withPeriodic("left", "right");
        WallLaw law = new WallLaw(2, 0.3);
        System.out.println("force      slip     exact");
        for (int force = 1; force <= 5; force++) {
            FlowProblem.Builder channel = FlowProblem.builder(mesh, new Newtonian(0.5));
            law.addTo(law.addTo(channel, "bottom"), "top").force(VectorField.constant(force, 0));
            try (Simulation simulation = Simulation.builder(channel.build()).build()) {
                simulation.run();
                double slip = simulation.field().at(0.5, 1).velocity(0);
                System.out.printf("%5d %9.5f %9.5f%n", force, slip, law.speed * Math.expm1(force / law.stress));
            }
        }
    }
}
