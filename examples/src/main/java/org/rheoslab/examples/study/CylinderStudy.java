package org.rheoslab.examples.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.rheoslab.examples.CylinderFlow;
import org.rheoslab.examples.study.Chart.Axis;
import org.rheoslab.examples.study.Table.Row;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;

/**
 * The paper's cylinder: its table of iterations, the histories of the tangents on the first mesh, and drag and lift with
 * their jumps between steps.
 */
final class CylinderStudy implements Study {
    private static final CylinderFlow FLOW = new CylinderFlow(CylinderFlow.P, CylinderFlow.DELTA, CylinderFlow.NU, 0);
    private static final double END = 8;
    private static final String DEFAULT = "default";
    private static final String PAPER = "paper";

    /** The default solver on the paper's equations, with the paper's norm and tolerances. */
    private static final String LIKE_FOR_LIKE = "like-for-like";

    /** A partial run starts from the flow that the first mesh has at this time, when vortices are being shed. */
    private static final double DEVELOPED = 4;

    private static final int STEPS_OF_A_PARTIAL_RUN = 120;
    private static final int STEPS_IN_CLOSE_UP = 24;

    /** By level: the mean nonlinear iterations per step, and the mean FGMRES iterations per solve. */
    private static final double[][] PUBLISHED = {{7.98, 7.63}, {7.49, 7.41}, {6.51, 22.74}, {6.02, 23.62}};

    @Override
    public int usualMostCells() {
        return cells(1);
    }

    @Override
    public int usualMostCellsCompared() {
        return cells(2);
    }

    @Override
    public void run(Scope scope) throws IOException {
        Table table = scope.table(
                "cylinder",
                List.of("cells", "preset", "tangent"),
                Trial.columns("paper_nonlinear_mean", "paper_linear_mean", "paper_cycles_per_step"));
        int[] levels = IntStream.rangeClosed(1, PUBLISHED.length)
                .filter(level -> cells(level) <= scope.mostCells())
                .toArray();
        for (int level : levels) {
            table.row(List.of(cells(level), DEFAULT, ComparedTangent.STRESS_VELOCITY), () -> runDefault(level, scope));
        }
        for (int level : IntStream.of(levels)
                .filter(level -> cells(level) <= scope.mostCellsCompared())
                .toArray()) {
            table.row(
                    List.of(cells(level), PAPER, ComparedTangent.CLIPPED),
                    () -> runFromRest(level, Discretization.paper(), SolverSettings.paper(CylinderFlow.NU), scope));
            table.row(
                    List.of(cells(level), LIKE_FOR_LIKE, ComparedTangent.STRESS_VELOCITY),
                    () -> runFromRest(level, Discretization.paper(), stoppingAsThePaper(), scope));
            for (ComparedTangent tangent : level == 1 ? ComparedTangent.values() : new ComparedTangent[0]) {
                SolverSettings settings = Trial.MULTIGRID.withTangent(tangent.create(CylinderFlow.NU));
                table.row(
                        List.of(cells(level), DEFAULT, tangent),
                        () -> runFromRest(level, Discretization.defaults(), settings, scope));
            }
        }
        drawIterations(table, scope);
        if (levels.length > 0 && cells(1) <= scope.mostCellsCompared()) {
            compareInDevelopedFlow(scope);
        }
    }

    private static SolverSettings stoppingAsThePaper() {
        SolverSettings paper = SolverSettings.paper(CylinderFlow.NU);
        SolverSettings usual = Trial.MULTIGRID;
        return usual.withNorm(paper.norm())
                .withNewton(usual.newton()
                        .withRelativeTolerance(paper.newton().relativeTolerance())
                        .withAbsoluteTolerance(paper.newton().absoluteTolerance()));
    }

    /** The start from rest defeats Picard's tangent, so the tangents are also compared once it is over. */
    private static void compareInDevelopedFlow(Scope scope) throws IOException {
        Table table = scope.table("developed", List.of("preset", "tangent"), Trial.columns());
        for (ComparedTangent tangent : ComparedTangent.values()) {
            SolverSettings settings = Trial.MULTIGRID.withTangent(tangent.create(CylinderFlow.NU));
            table.row(List.of(DEFAULT, tangent), () -> runDeveloped(1, Discretization.defaults(), settings, scope));
        }
        table.row(
                List.of(PAPER, ComparedTangent.CLIPPED),
                () -> runDeveloped(1, Discretization.paper(), SolverSettings.paper(CylinderFlow.NU), scope));
        scope.save("developed", histories("304 cells, from time 4", table.rows(row -> true)));
    }

    private static Map<String, Object> runDeveloped(
            int level, Discretization choices, SolverSettings settings, Scope scope) {
        try (Simulation start =
                fromRest(1, DEVELOPED, Discretization.defaults(), scope).build()) {
            start.run();
            Simulation.Builder later = FLOW.continuation(start.field(), level, END, choices);
            return Trial.run(later.solver(settings).threads(scope.threads()), STEPS_OF_A_PARTIAL_RUN);
        }
    }

    private static int cells(int level) {
        return 76 << (2 * level);
    }

    private static Simulation.Builder fromRest(int level, double end, Discretization choices, Scope scope) {
        return FLOW.simulation(level, end, CylinderFlow.paperSteps(level, end), choices)
                .threads(scope.threads());
    }

    private static Map<String, Object> runFromRest(
            int level, Discretization choices, SolverSettings settings, Scope scope) {
        return withPublished(
                level, Trial.run(fromRest(level, END, choices, scope).solver(settings), Integer.MAX_VALUE));
    }

    private static Map<String, Object> runDefault(int level, Scope scope) throws IOException {
        if (cells(level) > scope.mostCellsInFull()) {
            return withPublished(level, runDeveloped(level, Discretization.defaults(), Trial.MULTIGRID, scope));
        }
        List<double[]> forces = new ArrayList<>();
        try (Simulation simulation =
                fromRest(level, END, Discretization.defaults(), scope).build()) {
            simulation.observe(step -> {
                forces.add(forcesAt(step, step.solution().startTime()));
                forces.add(forcesAt(step, step.time()));
            });
            Map<String, Object> results = Trial.run(simulation, Integer.MAX_VALUE);
            saveForces("forces-" + cells(level), forces, scope);
            return withPublished(level, results);
        }
    }

    private static double[] forcesAt(FlowStep step, double time) {
        Map<String, Double> values = CylinderFlow.dragAndLift().measure(step.solution(), time);
        return new double[] {time, values.getOrDefault("drag", Double.NaN), values.getOrDefault("lift", Double.NaN)};
    }

    /** Each step has two rows, for its start and its end, so a jump is two values at one time. */
    private static void saveForces(String name, List<double[]> forces, Scope scope) throws IOException {
        List<String> columns = List.of("time", "drag", "lift");
        Table.write(
                scope.folder().resolve(name + ".csv"),
                columns,
                forces.stream()
                        .<List<?>>map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        Chart whole = new Chart("Drag and lift", Axis.linear("time"), Axis.linear("coefficient"));
        whole.line("drag", column(forces, 0), column(forces, 1)).line("lift", column(forces, 0), column(forces, 2));
        scope.save(name, whole);
        List<double[]> last = forces.subList(Math.max(0, forces.size() - 2 * STEPS_IN_CLOSE_UP), forces.size());
        Chart closeUp = new Chart("Drag in the last steps, with its jumps", Axis.linear("time"), Axis.linear("drag"));
        scope.save(name + "-jumps", closeUp.markedLine("drag", column(last, 0), column(last, 1)));
    }

    private static double[] column(List<double[]> rows, int column) {
        return rows.stream().mapToDouble(row -> row[column]).toArray();
    }

    private static Map<String, Object> withPublished(int level, Map<String, Object> results) {
        double[] published = PUBLISHED[level - 1];
        results.put("paper_nonlinear_mean", published[0]);
        results.put("paper_linear_mean", published[1]);
        results.put("paper_cycles_per_step", published[0] * published[1]);
        return results;
    }

    private static Chart histories(String title, List<Row> rows) {
        Chart chart = new Chart(title, Axis.linear("step"), Axis.linear("nonlinear iterations"));
        for (Row row : rows) {
            String name = row.text(row.has("preset", DEFAULT) ? "tangent" : "preset")
                    + (row.has("preset", PAPER) ? " preset" : "")
                    + (row.succeeded() ? "" : " (failed)");
            chart.line(name, Trial.stepNumbers(row.history().length), row.history());
        }
        return chart;
    }

    private static void drawIterations(Table table, Scope scope) throws IOException {
        scope.save("histories", histories("304 cells, from rest", table.rows(row -> row.has("cells", cells(1)))));
        List<Row> rows =
                table.rows(row -> row.has("preset", DEFAULT) && row.has("tangent", ComparedTangent.STRESS_VELOCITY));
        double[] cells = Table.numbers(rows, "cells");
        Chart chart = new Chart("Cylinder", Axis.log("cells"), Axis.linear("V-cycles per step"))
                .markedLine("default, with its weaker CIP", cells, Table.numbers(rows, "cycles_per_step"))
                .markedLine("published", cells, Table.numbers(rows, "paper_cycles_per_step"));
        for (String preset : List.of(PAPER, LIKE_FOR_LIKE)) {
            List<Row> runs = table.rows(row -> row.has("preset", preset) && row.succeeded());
            chart.markedLine(
                    preset.equals(PAPER) ? "paper preset" : preset,
                    Table.numbers(runs, "cells"),
                    Table.numbers(runs, "cycles_per_step"));
        }
        scope.save("cycles", chart);
    }
}
