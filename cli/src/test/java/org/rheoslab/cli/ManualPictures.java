package org.rheoslab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rheoslab.cli.chart.Axis;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.cli.chart.Picture;
import org.rheoslab.cli.report.FieldPictures;
import org.rheoslab.examples.tutorial.BlendedTangent;
import org.rheoslab.examples.tutorial.CompareSolvers;
import org.rheoslab.examples.tutorial.DarcyBrinkman;
import org.rheoslab.examples.tutorial.DragGradient;
import org.rheoslab.examples.tutorial.FirstFlow;
import org.rheoslab.examples.tutorial.OwnMesh;
import org.rheoslab.examples.tutorial.PLaplace;
import org.rheoslab.examples.tutorial.StopAndResume;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.PointLocator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;

/** Draws the pictures in {@code docs/tutorials}, from the tutorials' flows or from the tables that they print. */
final class ManualPictures {
    private static final Axis Y = Axis.linear("y");
    private static final Axis VELOCITY = Axis.linear("velocity");

    private ManualPictures() {}

    public static void main(String[] arguments) throws IOException {
        FlowField first = solve(FirstFlow.problem());
        LineChart profile = new LineChart("A power-law fluid in a channel", Y, VELOCITY)
                .markers(
                        "computed",
                        even(-1, 1, 17),
                        sampled(even(-1, 1, 17), y -> first.at(0.5, y).velocity(0)))
                .line("exact", even(-1, 1, 201), sampled(even(-1, 1, 201), y -> (1 - Math.abs(y * y * y)) / 3));
        save("first-flow", profile.draw());
        FlowField bed = solve(DarcyBrinkman.channel(0.01));
        double[] across = even(-1, 1, 201);
        save(
                "own-term",
                new LineChart("A channel with a porous bed", Y, VELOCITY)
                        .line(
                                "velocity",
                                across,
                                sampled(across, y -> bed.at(0.5, y).velocity(0)))
                        .draw());
        FlowProblem vessel = OwnMesh.problem(Inputs.inCheckout("docs/tutorials/aneurysm.msh"), 10);
        save("own-mesh", FieldPictures.of(solve(vessel)).get("velocity"));
        save("drag-gradient", FieldPictures.of(solve(DragGradient.flow(0.6))).get("viscosity"));
        drawOutput("own-law", new LineChart("A Prandtl-Eyring fluid in a channel", Y, VELOCITY));
        drawOutput(
                "wall-law", new LineChart("Slip along the wall", Axis.linear("force"), Axis.linear("slip velocity")));
        drawOutput("solver-by-hand", new LineChart("A shear wave at time 1", Y, VELOCITY));
        drawOutput("any-operator", new LineChart("DG(2) in time", Axis.log("step"), Axis.log("error")));
        drawResiduals();
        drawInstalments();
        drawDiffusion();
    }

    /** The table's second column is computed, and a third is exact. */
    private static void drawOutput(String page, LineChart chart) throws IOException {
        List<String> rows = ManualPage.named("tutorials/" + page + ".md")
                .code("text")
                .get(0)
                .lines()
                .skip(1)
                .toList();
        List<double[]> columns = IntStream.range(0, rows.get(0).strip().split(" +", -1).length)
                .mapToObj(column -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.strip().split(" +", -1)[column]))
                        .toArray())
                .toList();
        if (columns.size() == 2) {
            chart.markedLine("computed", columns.get(0), columns.get(1));
        } else {
            chart.markers("computed", columns.get(0), columns.get(1)).line("exact", columns.get(0), columns.get(2));
        }
        save(page, chart.draw());
    }

    private static void drawResiduals() throws IOException {
        LineChart chart =
                new LineChart("Newton's method in the cavity", Axis.linear("iteration"), Axis.log("residual"));
        for (Map.Entry<String, SolverSettings> tangent : List.of(
                Map.entry("default", SolverSettings.defaults()),
                Map.entry("blended", new BlendedTangent(0.8).settings()))) {
            DoubleStream.Builder norms = DoubleStream.builder();
            try (Simulation simulation =
                    CompareSolvers.cavity(tangent.getValue()).build()) {
                simulation.monitor(iteration -> norms.add(iteration.norm()));
                simulation.run();
            }
            double[] residuals = norms.build().toArray();
            chart.markedLine(tangent.getKey(), even(1, residuals.length, residuals.length), residuals);
        }
        save("solver-parts", chart.draw());
    }

    private static void drawInstalments() throws IOException {
        LineChart chart = new LineChart("The cavity starts up", Axis.linear("time"), Axis.linear("kinetic energy"));
        try (Simulation simulation = StopAndResume.cavity().build()) {
            List<double[]> steps = new ArrayList<>();
            simulation.observe(step ->
                    steps.add(new double[] {step.time(), step.quantities().get("energy")}));
            for (String run : List.of("first run", "second run", "third run")) {
                steps.clear();
                simulation.run(8);
                chart.markedLine(
                        run,
                        steps.stream().mapToDouble(step -> step[0]).toArray(),
                        steps.stream().mapToDouble(step -> step[1]).toArray());
            }
        }
        save("stop-and-resume", chart.draw());
    }

    private static void drawDiffusion() throws IOException {
        Space space = new Space(Meshes.unitBox(2, 32), Element.scalar(2));
        PointEvaluator at = new PointEvaluator(space);
        PointLocator locator = new PointLocator(space);
        List<double[]> ends = new ArrayList<>();
        PLaplace.run(
                space, 3, (x, t, f) -> f[0] = 1, step -> ends.add(step.slab().endValue()));
        double[] line = even(0, 1, 201);
        double[] value = new double[1];
        LineChart chart = new LineChart("The solution at time 1, along y = 0.5", Axis.linear("x"), Axis.linear("u"));
        save(
                "p-laplace",
                chart.line("u", line, sampled(line, x -> {
                            locator.locate(new double[] {x, 0.5}, at);
                            at.values(ends.get(ends.size() - 1), value);
                            return value[0];
                        }))
                        .draw());
    }

    private static FlowField solve(FlowProblem problem) {
        try (Simulation simulation = Simulation.builder(problem).build()) {
            simulation.run();
            return simulation.field();
        }
    }

    private static double[] even(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }

    private static double[] sampled(double[] places, DoubleUnaryOperator function) {
        return DoubleStream.of(places).map(function).toArray();
    }

    private static void save(String page, Picture picture) throws IOException {
        Files.write(Inputs.inCheckout("docs/tutorials/" + page + ".png"), picture.png());
    }
}
