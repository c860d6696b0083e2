package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.cli.Trial.size;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.chart.Axis;

/** The fluids with a yield stress of {@code docs/validation.md}, which names the sources of the references. */
@Tag("validation")
class YieldStressValidationTest {
    @TempDir
    Path scratch;

    @Test
    void channel() throws IOException {
        try (Trial trial = new Trial("bingham-channel", scratch)) {
            Results run = trial.solve("");
            trial.chart("y", "u");
            trial.compareWithExact("velocity", run.profile("across", "y", "u"), developed(1, 0.5, 1), 1e-3);
            trial.compare("flow rate", run.quantity("rate"), 5.0 / 24, 1e-3);
            trial.compare("force on a wall", run.quantity("wall.x"), 1, 1e-3);
            trial.compare("wall shear stress", run.quantity("shear"), 1, 1e-3);
            assertTrue(run.column("nonlinear")[0] <= 30);
            trial.exhibit(run, "viscosity");
        }
    }

    @Test
    void contraction() throws IOException {
        try (Trial trial = new Trial("hb-contraction", scratch)) {
            Results run = trial.solve(size("", "mesh.refine=1"));
            double gradient = 13.0235;
            trial.chart("y", "u at x = 11");
            trial.compareWithExact(
                    "velocity", run.profile("narrow", "y", "u"), developed(gradient, 10, 0.4), size(1e-3, 1e-2));
            trial.compare("speed of the plug", run.quantity("plug.u"), 1.05440, size(1e-4, 1e-3));
            trial.compare("pressure gradient", (run.quantity("a.p") - run.quantity("b.p")) / 6, gradient, 1e-3);
            trial.exhibit(run, "viscosity");
        }
    }

    @Test
    void duct() throws IOException {
        try (Trial trial = new Trial("bingham-duct", scratch)) {
            Results run = trial.solve("");
            trial.compare("flow rate", run.quantity("q"), 0.003794, 3e-3);
            trial.exhibit(run, "viscosity-x");

            // Beyond the critical yield stress all motion is the regularisation's, and the run says so.
            trial.allow("regularization");
            Curve rate = trial.sweep(
                    "fluid.yield_stress",
                    size(List.of(0.0, 0.05, 0.1, 0.15, 0.2, 0.225, 0.25, 0.26, 0.27), List.of(0.0, 0.27)),
                    size("", "mesh.box.cells=[1,8,8]"),
                    "q");
            trial.compare("Newtonian flow rate", rate.at(0), newtonianDuct(), 1e-4);
            trial.compareWithZero("flow rate beyond the critical yield stress", rate.at(0.27), 1e-6);
            trial.chart("yield stress", "flow rate");
            trial.plot("Rheoslab", rate);
            trial.mark("exact", Curve.through(0, newtonianDuct(), 1 / (2 + Math.sqrt(Math.PI)), 0));
            trial.mark("augmented Lagrangian", Curve.through(0.2, 0.003794));
        }
    }

    @Test
    void cessation() throws IOException {
        try (Trial trial = new Trial("bingham-cessation", scratch)) {
            Results run = trial.solve(size("", "mesh.box.cells=[1,32] time.step=0.02 time.end=0.5"));
            Curve rate = run.history("q");
            // The rate falls almost linearly at the end, so the last two steps with a flow tell when it stops.
            Curve flowing = rate.where(i -> rate.y()[i] > 1e-3);
            double stop = flowing.zeroOfSecantTo(flowing.x().length - 1);
            trial.compare("stopping time", stop, 0.4085, size(2e-3, 1e-2));
            trial.compareWithZero(
                    "flow rate afterwards", rate.between(0.45, 1).map(Math::abs).max(), 1e-9);
            trial.chart("time", "flow rate");
            trial.plot("Rheoslab", rate);
            trial.mark("exact", Curve.through(0, 27.0 / 16));
            trial.mark("augmented Lagrangian", Curve.through(0.4085, 0));
            trial.exhibit(run, "quantity-1");
        }
    }

    @Test
    void cavity() throws IOException {
        try (Trial trial = new Trial("bingham-cavity", scratch)) {
            Results run = trial.solve("fluid.yield_stress=7.071" + size("", " mesh.box.cells=[24,24]"));
            Curve u = run.profile("middle", "y", "u");
            double[] zeros = u.upwardZeros();
            trial.compare("height of the vortex", zeros[zeros.length - 1], 0.861, 5e-3);
            trial.compare("least u", u.min(), -0.177, 0.02);
            trial.chart("y", "u at x = 0.5");
            trial.plot("Rheoslab", u);
            trial.mark("Basilisk's zero", Curve.through(0.861, 0));
            trial.plot("Basilisk's least value", Curve.through(0.5, -0.177, 0.9, -0.177));
            trial.exhibit(run, "viscosity");
        }
    }

    @Test
    void cavityWithASmoothLid() throws IOException {
        try (Trial trial = new Trial("peers/cavity", scratch)) {
            double energy = 0.0036095;
            Results run = trial.converge(
                    "energy", energy, size(List.of("", "mesh.refine=1", "mesh.refine=2"), List.of("mesh.refine=1")));
            trial.compare("kinetic energy", run.quantity("energy"), energy, size(2e-4, 3e-3));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void cylinder() throws IOException {
        try (Trial trial = new Trial("bingham-cylinder", scratch)) {
            Curve drag = trial.sweep(
                    "fluid.yield_stress",
                    size(List.of(10.0, 100.0, 1e3, 1e4), List.of(100.0, 1e4)),
                    size("", "mesh.refine=1"),
                    "drag.x");
            Curve ratio = drag.with(bingham -> drag.at(bingham) / bingham);
            Curve fit = ratio.with(bingham -> 11.98 + 20.43 * Math.pow(bingham, -0.68));
            for (double bingham : ratio.x()) {
                trial.compare(
                        "drag over yield stress at " + bingham, ratio.at(bingham), fit.at(bingham), size(0.02, 0.03));
            }
            double limit = 4 * Math.sqrt(2) + 2 * Math.PI;
            assertTrue(ratio.min() > limit);
            trial.chart(Axis.log("Bingham number"), Axis.linear("drag over yield stress"));
            trial.plot("Rheoslab", ratio);
            trial.mark("fit of Tokpavi et al.", fit);
            trial.plot("exact plastic limit", ratio.with(bingham -> limit));
            trial.exhibit(trial.solve("fluid.yield_stress=100.0" + size("", " mesh.refine=1")), "viscosity");
        }
    }

    @Test
    void rheometer() throws IOException {
        try (Trial trial = new Trial("rheometer", scratch)) {
            Results run = trial.solve("");
            trial.compare(
                    "dissipation against the torque's work",
                    run.quantity("power"),
                    -3 * run.quantity("torque.x"),
                    1e-4);
            trial.exhibit(run, "viscosity");
        }
    }

    /** Returns the velocity of a Herschel-Bulkley fluid of unit consistency between walls at y = -1 and 1. */
    private static DoubleUnaryOperator developed(double gradient, double yieldStress, double index) {
        double power = 1 + 1 / index;
        DoubleUnaryOperator sheared = y -> Math.pow(Math.max(0, gradient * Math.abs(y) - yieldStress), power);
        return y -> (sheared.applyAsDouble(1) - sheared.applyAsDouble(y)) / (gradient * power);
    }

    /** Returns the flow rate in the unit square by its Fourier series. */
    private static double newtonianDuct() {
        double sum = IntStream.iterate(1, k -> k < 100, k -> k + 2)
                .mapToDouble(k -> Math.tanh(k * Math.PI / 2) / Math.pow(k, 5))
                .sum();
        return (1 - 192 * sum / Math.pow(Math.PI, 5)) / 12;
    }
}
