package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.cli.Trial.size;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The power-law and Carreau fluids of {@code docs/validation.md}, which names the sources of the references. */
@Tag("validation")
class ShearThinningValidationTest {
    private static final double SECONDS_IN_A_YEAR = 31_556_926;
    private static final double DROP_IN_STENOSIS = 12.113;

    @TempDir
    Path scratch;

    @Test
    void channel() throws IOException {
        try (Trial trial = new Trial("power-law-channel", scratch)) {
            trial.chart("y", "u");
            for (double n : new double[] {0.2, 0.5, 1.5}) {
                Results run = trial.solve(n == 0.5 ? "" : "fluid.index=" + n + " fluid.regularization=1e-10");
                trial.compareWithExact(
                        "u at index " + n,
                        run.profile("across", "y", "u"),
                        y -> n / (n + 1) * (1 - Math.pow(Math.abs(y), 1 + 1 / n)),
                        1e-3);
                trial.compare("flow rate", run.quantity("rate"), 2 * n / (2 * n + 1), 1e-3);
                trial.compare("force on a wall", run.quantity("wall.x"), 1, 1e-3);
                trial.compare("wall shear stress", run.quantity("shear"), 1, 1e-3);
                assertTrue(run.column("nonlinear")[0] <= 30);
            }
            trial.exhibit(trial.solve(""), "viscosity");
        }
    }

    @Test
    void pipe() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("pipe", scratch)) {
            Results run = trial.solveOnOneAndTwoRanks("");
            trial.chart("radius", "u");
            trial.compareWithExact("velocity", run.profile("across", "y", "u"), r -> 5 * (1 - r * r * r) / 3, 1e-3);
            trial.compare("speed on the axis at the inlet", run.quantity("centre.u"), 5.0 / 3, 1e-3);
            trial.compare("wall shear stress", run.quantity("shear"), Math.sqrt(5), 1e-3);
            trial.compare("pressure drop", run.quantity("drop"), 8 * Math.sqrt(5), 1e-3);
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void couette() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("couette", scratch)) {
            Results run = trial.solveOnOneAndTwoRanks("");
            double torque = 4 * Math.PI * Math.pow(160.0 / 31, 0.4);
            trial.chart("radius", "azimuthal velocity");
            trial.compareWithExact(
                    "velocity", run.profile("gap", "y", "w"), r -> r * (Math.pow(2 / r, 5) - 1) / 31, 1e-3);
            trial.compare("torque", run.quantity("torque.x"), -torque, 1e-3);
            trial.compare("dissipation", run.quantity("power"), torque, 1e-3);
            trial.exhibit(run, "viscosity");
        }
    }

    @Test
    void wallSlip() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("wall-slip", scratch)) {
            Results run = trial.solveOnOneAndTwoRanks("");
            trial.chart("y", "u");
            trial.compareWithExact(
                    "velocity", run.profile("across", "y", "u"), y -> 0.25 + (1 - Math.pow(Math.abs(y), 3)) / 3, 1e-3);
            trial.compare("speed at the wall", run.quantity("wall.u"), 0.25, 1e-3);
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void iceOnAWavyBed() throws IOException {
        try (Trial trial = new Trial("ismip-b", scratch)) {
            Results run = trial.solve(size("", "mesh.refine=1"));
            Curve speed = run.profile("surface", "x", "u").map(u -> u * SECONDS_IN_A_YEAR);
            trial.compare("least surface speed", speed.min(), 4.7743, 1e-3);
            trial.compare("largest surface speed", speed.max(), 46.405, 1e-3);
            trial.chart("x, in m", "u at the surface, in m/a");
            trial.plot("Rheoslab", speed);
            trial.plot("oga1, largest", speed.with(x -> 46.405));
            trial.plot("oga1, least", speed.with(x -> 4.7743));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void cavity() throws IOException {
        try (Trial trial = new Trial("cavity-power-law", scratch)) {
            trial.allow("unresolved");
            Results run = trial.solve(size("", "mesh.box.cells=[32,32]"));
            trial.compare("u at (0.5, 0.1717)", run.quantity("lower.u"), -0.1963, size(0.05, 0.15));
            trial.chart("y", "u at x = 0.5");
            trial.plot("Rheoslab", run.profile("middle", "y", "u"));
            trial.mark("FEniCSx", Curve.through(0.1717, -0.1963));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void cylinderInAChannel() throws IOException {
        try (Trial trial = new Trial("peers/cylinder", scratch)) {
            double drag = 3.21631;
            Results run = trial.converge("c.x", drag, size(List.of("", "mesh.refine=1", "mesh.refine=2"), List.of("")));
            trial.compare("drag", run.quantity("c.x"), drag, size(1e-4, 5e-3));
            trial.exhibit(run, "viscosity");
        }
    }

    @Test
    void wake() throws IOException {
        try (Trial trial = new Trial("peers/wake", scratch)) {
            Results run =
                    trial.solve(size("mesh.refine=1 solver.space_degree=3", "solver.space_degree=3 solver.rtol=1e-4"));
            trial.compare("drag at time 1", run.quantity("c.x"), 2.2612, size(0.01, 0.02));
            trial.compare("lift at time 1", run.quantity("c.y"), -0.9654, size(0.03, 0.15));
            trial.chart("time", "coefficient");
            trial.plot("drag", run.history("c.x"));
            trial.plot("lift", run.history("c.y"));
            trial.mark("FEniCSx and Rheoslab, finest", Curve.through(1, 2.2612, 1, -0.9654));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void stenosis() throws IOException {
        Curve axisymmetric;
        try (Trial trial = new Trial("stenosis", scratch)) {
            Results run = trial.solve("");
            trial.compare("pressure drop", run.quantity("drop.x"), DROP_IN_STENOSIS, 1e-4);
            axisymmetric = run.profile("axis", "x", "u");
            trial.exhibit(run, "velocity");
        }
        try (Trial trial = new Trial("peers/stenosis", scratch)) {
            // The coarse mesh is that of h = 0.55.
            Results run = trial.solve(size("", "mesh.file=../../cli/src/test/resources/stenosis-coarse.msh.gz"));
            trial.compare("pressure drop", run.quantity("drop.x"), DROP_IN_STENOSIS, size(0.01, 0.07));
            trial.chart("x", "u on the axis");
            trial.compare(
                    "u on tetrahedra", run.profile("axis", "x", "u"), "axisymmetric", axisymmetric, size(0.05, 0.25));
            trial.exhibit(run, "velocity-z");
        }
    }

    /** The references are those with mesh and step halved. */
    @Test
    void shedding() throws IOException {
        try (Trial trial = new Trial("shedding", scratch)) {
            Results run = trial.solve(size("", "mesh.refine=0 time.step=0.025"));
            Shedding settled = Shedding.after(3, run);
            trial.compare("mean drag", settled.drag().mean(), 2.8899, 0.02);
            trial.compare(
                    "lift amplitude", (settled.lift().max() - settled.lift().min()) / 2, 1.0573, size(0.02, 0.05));
            trial.compare("Strouhal number", settled.strouhal(), 0.31006, size(2e-3, 0.04));
            trial.exhibit(run, "viscosity");
        }
    }

    /** The reference is Rheoslab's own value on the case's mesh. The far wake is not resolved, and the drag does not need it. */
    @Test
    void thickeningFluidPastACylinder() throws IOException {
        try (Trial trial = new Trial("thickening-cylinder", scratch)) {
            trial.allow("unresolved");
            Results run = trial.solve(size("", "mesh.refine=1"));
            trial.compare("drag", run.quantity("c.x"), 1.68775, size(2e-4, 3e-3));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void theVesselSharesItsInflowByItsResistances() throws IOException {
        try (Trial trial = new Trial("vessel", scratch)) {
            Results run = trial.solve(size("", "time.end=0.1 output.average_from=0"));
            Curve upper = run.history("upper");
            Curve lower = run.history("lower");
            trial.compare("outflow at time 0.1", upper.at(0.1) + lower.at(0.1), 0.004 * 0.1262, 2e-9);
            trial.compare("ratio of the branches' flows", upper.mean() / lower.mean(), 1.5, 0.01);
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void thePistonsWorkLeavesTheDieAsHeat() throws IOException {
        try (Trial trial = new Trial("die", scratch)) {
            Results run = trial.solve("");
            double flowRate = 1000 * Math.PI * Math.pow(0.5e-3, 3) / 4;
            trial.compare(
                    "heat against work",
                    run.quantity("cooling") + 760 * 2500 * flowRate * run.quantity("warming"),
                    run.quantity("pressure") * flowRate,
                    2e-3);
            trial.exhibit(run, "temperature");
        }
    }
}
