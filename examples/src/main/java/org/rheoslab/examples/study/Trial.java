package org.rheoslab.examples.study;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.examples.ManufacturedFlow;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.nonlinear.law.PDelta;

/** Runs one simulation to the columns that all studies share. */
final class Trial {
    /** The default solver as the studies take it: they count V-cycles, to the paper's reduction of the residual. */
    static final SolverSettings MULTIGRID =
            SolverSettings.defaults().withLinear(LinearSolver.MULTIGRID).withRelativeTolerance(1e-10);

    private static final List<String> COLUMNS = List.of(
            "status",
            "steps",
            "dofs",
            "nonlinear_mean",
            "nonlinear_max",
            "linear_mean",
            "linear_max",
            "cycles_per_step",
            "seconds");
    private static final List<String> LAST_COLUMNS = List.of("reason", "nonlinear_history");

    private Trial() {}

    /** Returns the shared result columns with a study's own among them. */
    static List<String> columns(String... own) {
        return Stream.of(COLUMNS, List.of(own), LAST_COLUMNS)
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the manufactured problem on a square with {@code tau = h / 2}, and default settings but for the tangent. */
    static Simulation.Builder manufactured(PDelta law, int side, ComparedTangent tangent, int threads) {
        return new ManufacturedFlow(2, law.p(), law.delta(), law.nu(), law.nuInfinity())
                .simulation(side, 2 * side, Discretization.defaults())
                .solver(MULTIGRID.withTangent(tangent.create(law.nu())))
                .threads(threads);
    }

    static Map<String, Object> run(Simulation.Builder builder, int mostSteps) {
        try (Simulation simulation = builder.build()) {
            return run(simulation, mostSteps);
        }
    }

    /** A run that is cut short by {@code mostSteps} has the status {@code partial}. */
    static Map<String, Object> run(Simulation simulation, int mostSteps) {
        Map<String, Object> results = new HashMap<>();
        StringJoiner history = new StringJoiner(" ");
        simulation.observe(step -> history.add(Integer.toString(step.nonlinearIterations())));
        try {
            simulation.run(mostSteps);
        } catch (SolveFailedException failure) {
            results.put("reason", String.valueOf(failure.getMessage()));
        }
        RunSummary summary = simulation.summary();
        boolean stopped = summary.status() == RunSummary.Status.STOPPED;
        results.put("status", stopped ? "partial" : summary.status().name().toLowerCase(Locale.ROOT));
        results.put("steps", summary.steps());
        results.put("dofs", summary.dofs());
        results.put("nonlinear_mean", summary.nonlinear().mean());
        results.put("nonlinear_max", summary.nonlinear().max());
        results.put("linear_mean", summary.linear().mean());
        results.put("linear_max", summary.linear().max());
        results.put("cycles_per_step", summary.cyclesPerStep());
        results.put("seconds", summary.solveSeconds());
        results.put("nonlinear_history", history.toString());
        if (summary.status() == RunSummary.Status.CONVERGED) {
            results.put("work", summary.cyclesPerStep() * summary.steps() * summary.dofs());
            summary.errors().ifPresent(errors -> {
                results.put("natural_distance", errors.naturalDistance());
                results.put("divergence", errors.divergence());
            });
        }
        return results;
    }

    /** Returns a numeric result, or NaN if the run did not get that far. */
    static double number(Map<String, Object> results, String column) {
        return results.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    static double[] stepNumbers(int count) {
        return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    }
}
