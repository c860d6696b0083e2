package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Newtonian;

class OwnTermsTest {
    /**
     * In the bed {@code u = k + a cosh(y / d) + b sinh(y / d)} with {@code d^2 = k}, and above it the parabola with the
     * same value and slope at {@code y = 0}.
     */
    @Test
    void darcyBrinkmanHasTheExactProfile() {
        double k = 0.04;
        double d = Math.sqrt(k);
        double a = (d * (0.5 - k) * Math.sinh(1 / d) - k) / (Math.cosh(1 / d) + d * Math.sinh(1 / d));
        double b = d * (0.5 - k - a);
        try (Simulation simulation =
                Simulation.builder(DarcyBrinkman.channel(k)).threads(1).build()) {
            simulation.run();
            for (double y = -0.875; y < 1; y += 0.125) {
                double exact = y < 0 ? k + a * Math.cosh(y / d) + b * Math.sinh(y / d) : k + a + b * y / d - y * y / 2;
                assertEquals(exact, simulation.field().at(0.3, y).velocity(0), 1e-6, "at y = " + y);
            }
            double slope = (b * Math.cosh(1 / d) - a * Math.sinh(1 / d)) / d;
            assertEquals(slope, simulation.solution().force("bottom")[0], 1e-5);
        }
    }

    /** Each wall bears the force on half the channel, which gives the slip; a parabola rides on that. */
    @Test
    void theWallLawGivesTheExactSlipAndForce() {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {1, 1}, new int[] {4, 8})
                .withPeriodic("left", "right");
        WallLaw law = new WallLaw(2, 0.3);
        FlowProblem.Builder channel =
                FlowProblem.builder(mesh, new Newtonian(0.5)).force(VectorField.constant(3, 0));
        FlowProblem problem = law.addTo(law.addTo(channel, "bottom"), "top").build();
        try (Simulation simulation = Simulation.builder(problem).threads(1).build()) {
            simulation.run();
            double slip = 0.3 * Math.expm1(3 / 2.0);
            assertEquals(slip, simulation.field().at(0.5, 1).velocity(0), 1e-6);
            assertEquals(slip + 3, simulation.field().at(0.5, 0).velocity(0), 1e-6);
            assertEquals(3, simulation.solution().force("top")[0], 1e-6);
            assertEquals(3, simulation.solution().wallShear("top"), 1e-6);
        }
    }

    @Test
    void theAdjointGradientEqualsDifferences() {
        double step = 1e-4;
        double differences = (drag(0.6 + step) - drag(0.6 - step)) / (2 * step);
        assertEquals(1, DragGradient.at(0.6) / differences, 1e-6);
    }

    private static double drag(double index) {
        SolverSettings defaults = SolverSettings.defaults();
        SolverSettings tight = defaults.withNewton(defaults.newton().withRelativeTolerance(1e-13));
        try (Simulation simulation = Simulation.builder(DragGradient.flow(index))
                .solver(tight)
                .threads(1)
                .build()) {
            simulation.run();
            return simulation.solution().force("cylinder")[0];
        }
    }
}
