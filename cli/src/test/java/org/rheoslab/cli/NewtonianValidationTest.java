package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rheoslab.cli.Trial.size;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.chart.Axis;

/** The Newtonian flows of {@code docs/validation.md}, which names the sources of the references. */
@Tag("validation")
class NewtonianValidationTest {
    private static final Curve BOTELLA_AND_PEYRET = pairs("""
            0.0547 -0.1812881  0.0625 -0.2023300  0.0703 -0.2228955  0.1016 -0.3004561  0.1719 -0.3885691
            0.2813 -0.2803696  0.4531 -0.1081999  0.5000 -0.0620561  0.6172  0.0570178  0.7344  0.1886747
            0.8516  0.3372212  0.9531  0.4723329  0.9609  0.5169277  0.9688  0.5808359  0.9766  0.6644227
            """);

    private static final Curve ERTURK = pairs("""
            0.02 -0.2223  0.04 -0.3480  0.06 -0.4272  0.08 -0.4419  0.10 -0.4168  0.12 -0.3876  0.14 -0.3652
            0.16 -0.3467  0.18 -0.3285  0.20 -0.3100  0.50 -0.0319  0.90  0.4155  0.91  0.4307  0.92  0.4452
            0.93  0.4582  0.94  0.4683  0.95  0.4738  0.96  0.4739  0.97  0.4749  0.98  0.5159  0.99  0.6866
            """);

    @TempDir
    Path scratch;

    @Test
    void journalBearing() throws IOException {
        try (Trial trial = new Trial("bearing", scratch)) {
            Results run = trial.solve(size("", "mesh.refine=1"));
            double radius = 0.025;
            double e = 0.8;
            double scale = 6 * 0.05 * 100 * Math.pow(radius / 5e-5, 2) * e / (2 + e * e);
            trial.compare("load", -run.quantity("load.y"), 2 * Math.PI * radius * scale / Math.sqrt(1 - e * e), 2e-3);
            // The profile starts at the narrowest gap and runs against the rotation.
            Curve alongWall = run.profile("journal", "s", "p");
            Curve pressure = Curve.sorted(
                    DoubleStream.of(alongWall.x()).map(s -> -s / radius).toArray(), alongWall.y());
            trial.chart("angle from the narrowest gap", "pressure on the journal, in Pa");
            trial.compare(
                    "pressure",
                    pressure,
                    "Sommerfeld",
                    pressure.with(a -> -scale * Math.sin(a) * (2 - e * Math.cos(a)) / Math.pow(1 - e * Math.cos(a), 2)),
                    size(5e-3, 0.01));
            trial.exhibit(run, "profile-journal-pressure");
        }
    }

    @Test
    void sphereInATube() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("sphere", scratch)) {
            double drag = -6 * Math.PI * 5.94737;
            Results run = trial.solveOnOneAndTwoRanks("");
            trial.compare("drag", run.quantity("drag.x"), drag, 1e-4);
            trial.converge(
                    "drag.x", drag, size(List.of("", "solver.space_degree=3", "solver.space_degree=4"), List.of("")));
            trial.exhibit(run, "pressure");
        }
    }

    @Test
    void naturalConvection() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("natural-convection", scratch)) {
            Curve hortmann = Curve.through(1e4, 2.24475, 1e5, 4.52164, 1e6, 8.82513);
            String mesh = size("", "mesh.box.cells=[7,7] mesh.refine=1");
            Results run = trial.solveOnOneAndTwoRanks(("Ra=100000.0 " + mesh).strip());
            Curve nusselt = trial.sweep("Ra", size(List.of(1e4, 1e5, 1e6), List.of(1e5)), mesh, "nusselt");
            for (int i = 0; i < nusselt.x().length; i++) {
                double rayleigh = nusselt.x()[i];
                trial.compare("Nusselt number at " + rayleigh, nusselt.y()[i], hortmann.at(rayleigh), 1e-3);
            }
            trial.chart(Axis.log("Rayleigh number"), Axis.log("Nusselt number"));
            trial.plot("Rheoslab", nusselt);
            trial.mark("Hortmann et al.", hortmann);
            trial.exhibit(run, "temperature");
        }
    }

    /** At the wall speed {@code U} the middle has {@code T = ln(1 + U^2 / 8)}. At 40 Newton's method alone fails. */
    @Test
    void viscousHeating() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("viscous-heating", scratch)) {
            Results run = trial.solveOnOneAndTwoRanks("");
            double steepness = Math.log(Math.sqrt(3) + Math.sqrt(2));
            trial.chart("y", "temperature");
            trial.compareWithExact(
                    "temperature",
                    run.profile("across", "y", "T"),
                    y -> Math.log(3) - 2 * Math.log(Math.cosh(steepness * (2 * y - 1))),
                    1e-3);
            trial.compare("wall shear stress", run.quantity("shear"), Math.sqrt(8.0 / 3) * steepness, 1e-3);
            Results fast = trial.solve("boundary.top.value=[40,0] mesh.box.cells=[2,32]");
            trial.compare("temperature in the middle at the speed 40", fast.quantity("middle.T"), Math.log(201), 1e-3);
            trial.exhibit(run, "temperature");
        }
    }

    @Test
    void windkessel() throws IOException, InterruptedException, ExecutionException {
        try (Trial trial = new Trial("windkessel", scratch)) {
            Results run = trial.solveOnOneAndTwoRanks("");
            trial.chart("time", "mean pressure at the outlet");
            trial.compareWithExact("pressure", run.history("outlet"), t -> 3 - 2 * Math.exp(-t), 1e-5);
            trial.exhibit(run, "pressure");
        }
    }

    @Test
    void backwardFacingStep() throws IOException {
        try (Trial trial = new Trial("step-re800", scratch)) {
            Results run = trial.solve(size("", "mesh.box.cells=[80,6] solver.space_degree=3"));
            Curve lower = run.profile("bottom", "x", "wall_shear.x").between(1, 16);
            Curve upper = run.profile("top", "x", "wall_shear.x").between(1, 16);
            double bound = 5e-3;
            trial.compare("lower reattachment", only(lower.upwardZeros()), 6.10, bound);
            trial.compare("upper separation", only(upper.map(shear -> -shear).upwardZeros()), 4.85, bound);
            trial.compare("upper reattachment", only(upper.upwardZeros()), 10.48, bound);
            trial.compare("u at (7, 0)", run.quantity("x7.u"), 0.8845, bound);
            trial.chart("x", "wall shear stress");
            trial.plot("lower wall", lower);
            trial.plot("upper wall", upper);
            trial.mark("Gartling's zeros", Curve.through(4.85, 0, 6.10, 0, 10.48, 0));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void cavityAtReynoldsNumber1000() throws IOException {
        try (Trial trial = new Trial("cavity", scratch)) {
            Results run = trial.solve("");
            trial.chart("y", "u at x = 0.5");
            trial.compare("u", run.profile("middle", "y", "u"), "Botella and Peyret", BOTELLA_AND_PEYRET, 5e-3);
            trial.compare("u at (0.5, 0.1717)", run.quantity("lower.u"), -0.3885698, 5e-3);
            trial.compare("v at (0.1578, 0.5)", run.quantity("left.v"), 0.3769447, 5e-3);
            trial.compare("v at (0.9091, 0.5)", run.quantity("right.v"), -0.5270771, 5e-3);
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void cavityAtReynoldsNumber5000() throws IOException {
        try (Trial trial = new Trial("cavity-re5000", scratch)) {
            trial.allow("unresolved");
            Results run = trial.solve(size("", "mesh.box.cells=[32,32]"));
            trial.chart("y", "u at x = 0.5");
            trial.compare("u", run.profile("middle", "y", "u"), "Erturk et al.", ERTURK, size(0.02, 0.06));
            trial.compare("u at (0.5, 0.08)", run.quantity("a.u"), -0.4419, size(0.02, 0.06));
            trial.exhibit(run, "velocity");
        }
    }

    @Test
    void steadyCylinder() throws IOException {
        try (Trial trial = new Trial("dfg-2d-1", scratch)) {
            double drag = 5.57953523;
            Results run = trial.converge("c.x", drag, size(List.of("mesh.refine=0", "mesh.refine=1", ""), List.of("")));
            trial.compare("drag", run.quantity("c.x"), drag, 1e-4);
            trial.compare("lift", run.quantity("c.y"), 0.01061895, 1e-2);
            trial.compare("pressure difference", pressureDifference(run), 0.11752017, 1e-3);
            trial.exhibit(run, "pressure");
        }
    }

    @Test
    void vortexShedding() throws IOException {
        try (Trial trial = new Trial("dfg-2d-2", scratch)) {
            Results run = trial.solve(size("", "mesh.refine=1 solver.space_degree=2 time.step=0.025 time.end=6"));
            Shedding settled = Shedding.after(size(6, 5), run);
            double bound = size(5e-3, 0.05);
            trial.compare("Strouhal number", settled.strouhal(), 0.30184, bound);
            trial.compare("least drag", settled.drag().min(), 3.1643, bound);
            trial.compare("largest drag", settled.drag().max(), 3.2274, bound);
            trial.compare("least lift", settled.lift().min(), -1.0213, bound);
            trial.compare("largest lift", settled.lift().max(), 0.9866, bound);
            trial.chart("time", "lift");
            trial.plot("Rheoslab", settled.lift());
            trial.plot("FeatFlow, largest", settled.lift().with(t -> 0.9866));
            trial.plot("FeatFlow, least", settled.lift().with(t -> -1.0213));
            trial.exhibit(run, "pressure");
        }
    }

    /** A build stops after the largest drag. */
    @Test
    void swellingInflow() throws IOException {
        try (Trial trial = new Trial("dfg-2d-3", scratch)) {
            Results run = trial.solve(size("", "mesh.refine=1 time.step=0.1 time.end=4.2"));
            trial.compare("largest drag", run.history("c.x").peak(), 2.950922, size(1e-3, 5e-3));
            if (Trial.FULL) {
                trial.compare("largest lift", run.history("c.y").peak(), 0.47795, 1e-2);
                trial.compare("pressure difference at time 8", pressureDifference(run), -0.1116, 5e-3);
            }
            trial.chart("time", "coefficient");
            trial.plot("drag", run.history("c.x"));
            trial.plot("lift", run.history("c.y"));
            trial.mark("John's maxima", Curve.through(3.93625, 2.950922, 5.693125, 0.47795));
            trial.exhibit(run, "pressure");
        }
    }

    @Test
    void cylinderInADuct() throws IOException {
        try (Trial trial = new Trial("dfg-3d-1z", scratch)) {
            double drag = 6.185333;
            Results run = trial.converge("c.x", drag, size(List.of("mesh.refine=0", ""), List.of("mesh.refine=0")));
            trial.compare("drag", run.quantity("c.x"), drag, size(5e-3, 0.05));
            if (Trial.FULL) {
                trial.compare("lift", run.quantity("c.y"), 0.009401, 0.1);
            }
            trial.exhibit(run, "velocity-z");
        }
    }

    private static double pressureDifference(Results run) throws IOException {
        return run.quantity("front.p") - run.quantity("back.p");
    }

    private static double only(double[] values) {
        assertEquals(1, values.length);
        return values[0];
    }

    private static Curve pairs(String numbers) {
        return Curve.through(Stream.of(numbers.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray());
    }
}
