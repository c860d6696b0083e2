package org.rheoslab.examples.tutorial;

import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The Prandtl-Eyring fluid, whose shear stress is {@code stress asinh(g / rate)}.
 *
 * @param stress the scale of the stress
 * @param rate the shear rate above which the fluid thins
 */
public record EyringLaw(double stress, double rate) implements ViscosityLaw {
    /** Below this {@code g / rate} the closed forms cancel, or divide by zero; their series take over. */
    private static final double SMALL = 1e-3;

    @Override
    public double viscosity(double shearRate) {
        double x = shearRate / rate;
        return stress / rate * (x < SMALL ? 1 - x * x / 6 + 0.075 * x * x * x * x : asinh(x) / x);
    }

    @Override
    public double derivative(double shearRate) {
        double x = shearRate / rate;
        double slope = x < SMALL ? -x / 3 + 0.3 * x * x * x : (1 / Math.hypot(1, x) - asinh(x) / x) / x;
        return stress / (rate * rate) * slope;
    }

    private static double asinh(double x) {
        return Math.log1p(x + x * (x / (1 + Math.hypot(1, x))));
    }

    /** Prints the velocity across a channel that a unit force drives, beside the exact one. */
    public static void main(String[] arguments) {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {2, 16});
        FlowProblem problem = FlowProblem.builder(mesh.withPeriodic("left", "right"), new EyringLaw(0.5, 0.2))
                .force(VectorField.constant(1, 0))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        try (Simulation simulation = Simulation.builder(problem).build()) {
            simulation.run();
            System.out.println("     y  computed     exact");
            for (double y = 0; y <= 1; y += 0.125) {
                double exact = 0.5 * 0.2 * (Math.cosh(1 / 0.5) - Math.cosh(y / 0.5));
                System.out.printf(
                        "%6.3f %9.5f %9.5f%n", y, simulation.field().at(0.5, y).velocity(0), exact);
            }
        }
    }
}
