package org.rheoslab.flow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.flow.result.StartingFlow;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.nonlinear.newton.NewtonStep;

/**
 * Solves a {@link FlowProblem}, steady or in time, on threads of its own; close it to end them.
 *
 * <pre>{@code
 * try (Simulation simulation = Simulation.builder(problem).schedule(Schedule.fixed(1, 0.01)).build()) {
 *     simulation.run();
 *     double pressure = simulation.field().at(0.5, 0.5).pressure();
 * }
 * }</pre>
 *
 * <p>One thread at a time may use a simulation, except that any may {@link #cancel} or {@link #abort} it. Simulations share nothing, so
 * several may run at once.
 *
 * <p>Under an MPI launcher the processes share the mesh, and each must make the same calls in the same order, on the
 * simulation and on its results. All get the same numbers.
 */
public final class Simulation implements AutoCloseable {
    private final FlowProblem problem;
    private final Schedule schedule;
    private final Discretization discretization;
    private final List<Quantity> quantities;
    private final List<String> columns;
    private final @Nullable ExactFlow exact;
    private final Communicator communicator;
    private final Workers workers;
    private final Progress progress;
    private final Resumption resumption;
    private final Doubts doubts;
    private final double setupSeconds;
    private Optional<Warning> memoryWarning;
    private final List<StepObserver> observers = new ArrayList<>();
    private final List<Consumer<NewtonStep>> monitors = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private Tally tally = Tally.EMPTY;
    private Map<String, Double> lastValues = Map.of();
    private boolean failed;
    private volatile boolean cancelled;
    private volatile boolean aborted;

    private Simulation(Builder builder) {
        long start = System.nanoTime();
        problem = builder.problem;
        schedule = builder.schedule;
        discretization = builder.discretization;
        quantities = List.copyOf(builder.quantities);
        exact = builder.exact;
        communicator = builder.communicator != null ? builder.communicator : Communicator.world();
        memoryWarning = MemoryEstimate.check(problem, communicator.size(), discretization, schedule);
        Mesh mesh = problem.mesh().part(communicator);
        Space space = new Space(mesh, discretization.element(problem));
        double[] initial = space.interpolate(problem::initialValues);
        columns = checkedColumns(quantities, new FlowField(problem, space, initial, 0));
        DataSurvey survey = new DataSurvey(problem, space, schedule);
        workers = Workers.start(builder.threads > 0 ? builder.threads : communicator.processors());
        try {
            FlowSystem system = schedule.isSteady()
                    ? FlowSystem.steady(problem, discretization, builder.solver, communicator, workers, new Timers())
                    : FlowSystem.unsteady(problem, discretization, builder.solver, communicator, workers, new Timers());
            system.heat().ifPresent(heat -> heat.imposeOnInitial(initial));
            progress = new Progress(problem, schedule, survey, system, initial, this::iterationEnded);
            resumption = new Resumption(problem, schedule, discretization, system, quantities, builder.settings);
            doubts = new Doubts(problem, schedule, system, survey);
        } catch (RuntimeException | Error e) {
            workers.close();
            throw e;
        }
        setupSeconds = secondsSince(start);
    }

    /** Starts a steady simulation with the default discretisation and solver, on all processors. */
    public static Builder builder(FlowProblem problem) {
        return new Builder(problem);
    }

    /** Has the observer see every later step, after those added before it. */
    public void observe(StepObserver observer) {
        observers.add(observer);
    }

    /** Has the monitor told of every later Newton iteration. */
    public void monitor(Consumer<NewtonStep> monitor) {
        monitors.add(monitor);
    }

    /**
     * Runs to the end, unless {@linkplain #cancel cancelled} or interrupted. An interrupt drops the step under way, and
     * the thread's flag stays set.
     *
     * @throws SolveFailedException if a step cannot be solved; the simulation stays at the step before
     */
    public RunSummary run() {
        return run(Integer.MAX_VALUE);
    }

    /** Does as {@link #run()}, but stops after at most so many further steps. Another call goes on from there. */
    public RunSummary run(int mostSteps) {
        Require.atLeast("the number of steps to run", mostSteps, 0);
        try {
            for (int done = 0; done < mostSteps && !progress.finished() && !toldToStop(); done++) {
                step();
            }
            failed = false;
        } catch (RuntimeException | Error e) {
            failed = !endedByRequest(e);
            if (failed) {
                throw e;
            }
        }
        return summary();
    }

    /**
     * Makes this and any later {@link #run} return once the step under way is done; a steady solve is dropped. Any thread
     * may call it, and one rank may do so for all.
     */
    public void cancel() {
        cancelled = true;
    }

    /** Does as {@link #cancel}, but drops the step under way at once. The simulation stays at the step before. */
    public void abort() {
        cancelled = true;
        aborted = true;
    }

    /** Returns the totals so far, also after a failure. */
    public RunSummary summary() {
        RunSummary.Status reached = progress.finished() ? RunSummary.Status.CONVERGED : RunSummary.Status.STOPPED;
        Tally spent = tally.plusUnfinished(progress.unfinished());
        return new RunSummary(
                failed ? RunSummary.Status.FAILED : reached,
                progress.steps(),
                field().time(),
                problem.mesh().partition().globalCellCount(),
                progress.system().vectors().distribution().globalSize(),
                solverSettings().simd().name(),
                workers.count(),
                communicator.size(),
                spent.nonlinear().summary(),
                spent.linear().summary(),
                spent.cyclesPerStep(),
                spent.retries(),
                setupSeconds,
                tally.seconds(),
                lastValues,
                exact == null ? Optional.empty() : Optional.of(tally.errors()),
                warnings());
    }

    /** Returns the reasons to doubt the results so far. */
    public List<Warning> warnings() {
        return Stream.of(
                        memoryWarning.stream(),
                        doubts.warnings().stream(),
                        resumption.warnings().stream(),
                        progress.lawWarning().stream(),
                        warnings.stream())
                .flatMap(part -> part)
                .toList();
    }

    /** Adds a warning of the driver's own to those that the simulation reports. */
    public void warn(Warning warning) {
        warnings.add(warning);
    }

    /**
     * Returns the flow at the time reached; before the first step, the initial velocity with zero pressure. Without a
     * {@linkplain #hasSolution solution} it is only what the next step starts from, and its stresses mean nothing.
     */
    public FlowField field() {
        return progress.solution().atEnd();
    }

    /** Returns whether a step has been solved, and with this simulation's equations rather than a checkpoint's. */
    public boolean hasSolution() {
        return progress.steps() > 0 && !resumption.isOutdated();
    }

    /**
     * Returns the flow during the last step.
     *
     * @throws IllegalStateException unless there {@linkplain #hasSolution is one}
     */
    public FlowSolution solution() {
        if (!hasSolution()) {
            throw new IllegalStateException("no step has been solved with this fluid and these data; call run() first,"
                    + " or field() for the flow that it starts from");
        }
        return progress.solution();
    }

    /**
     * Takes another flow in place of the problem's initial data: as the first guess of a steady flow, or as the flow at
     * time 0.
     *
     * @throws InvalidInputException if that flow has another domain
     * @throws IllegalStateException if a step has been solved
     */
    public void startFrom(StartingFlow flow) {
        if (progress.steps() > 0) {
            throw new IllegalStateException("this simulation has left its start; call startFrom before run or restore");
        }
        double[] initial = flow.on(field()).coefficients();
        progress.system().heat().ifPresent(heat -> heat.imposeOnInitial(initial));
        progress.start(initial);
    }

    /** Returns the state after the last step that was solved. Call it in an observer or between runs. */
    public Checkpoint checkpoint() {
        return doubts.annotate(resumption.annotate(progress.save(tally), lastValues));
    }

    /**
     * Goes to a saved state. The fluid, the data, the steps, the end time, the solver and the threads may all differ from
     * those of the run that saved it: see {@link #changes} and the warning {@link Warning#SETTINGS_CHANGED}. After a
     * change a steady flow is only the first guess of the next {@link #run}. A flow in time keeps the saved values of
     * its quantities until the next step.
     *
     * @throws InvalidInputException with the difference, if the mesh or the element is another, or if a column would
     *     change its meaning
     */
    public void restore(Checkpoint checkpoint) {
        SavedRun saved = SavedRun.from(checkpoint, progress.system(), schedule);
        resumption.compare(checkpoint, () -> progress.misfit(saved.march().slab()));
        progress.restore(saved);
        tally = saved.tally();
        if (schedule.isSteady() && resumption.isOutdated()) {
            progress.reopen();
            tally = Tally.EMPTY;
        }
        doubts.restore(checkpoint);
        if (schedule.isSteady() && hasSolution()) {
            doubts.lookAtSteady(field());
        }
        lastValues = progress.steps() == 0 ? Map.of() : hasSolution() ? measure() : resumption.savedValues();
        failed = false;
    }

    /** Returns how the settings differ from those of the checkpoint that was restored last, each in a phrase. */
    public List<String> changes() {
        return resumption.changes();
    }

    /** Returns the names of the quantities' columns, in order. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the problem. */
    public FlowProblem problem() {
        return problem;
    }

    /** Returns the processes that share the work. */
    public Communicator communicator() {
        return communicator;
    }

    /** Returns the schedule. */
    public Schedule schedule() {
        return schedule;
    }

    /** Returns the discretisation. */
    public Discretization discretization() {
        return discretization;
    }

    /** Returns the solver's settings. */
    public SolverSettings solverSettings() {
        return progress.system().settings();
    }

    /**
     * Returns the hierarchy, the cycles and the times of the set-up in the step that this process tried last, whether that
     * ended, failed or was dropped. An observer gets its own step's. Before the first step it is empty.
     */
    public MultigridReport multigridReport() {
        return progress.multigridReport();
    }

    /**
     * Returns the estimate of the heap that this process needs, in bytes. It is multigrid's until the first solve has chosen a
     * direct one, which it does only if that fits.
     */
    public double estimatedBytes() {
        return MemoryEstimate.bytes(problem, communicator.size(), discretization, schedule, progress.directBytes());
    }

    /** Returns the timers of the solver's parts, which start at zero in a resumed run. */
    public Timers timers() {
        return progress.system().timers();
    }

    /** Ends the threads. The results stay usable. */
    @Override
    public void close() {
        workers.close();
    }

    @Override
    public String toString() {
        return "Simulation[steps=" + progress.steps() + ", schedule=" + schedule + ", discretization=" + discretization
                + ", law=" + problem.law() + "]";
    }

    private void step() {
        long start = System.nanoTime();
        FlowField before = field();
        Attempts attempts;
        try {
            attempts = Interruption.requestedBy(() -> schedule.isSteady() ? cancelled : aborted, progress::advance);
        } finally {
            tally = tally.plusSeconds(secondsSince(start));
        }
        resumption.stepEnded();
        memoryWarning = Optional.empty();
        FlowSolution solution = progress.solution();
        tally = tally.plus(attempts, exact == null ? ErrorNorms.ZERO : solution.errors(exact));
        doubts.stepEnded(progress.steps(), before, solution);
        lastValues = measure();
        FlowStep step = new FlowStep(progress.steps(), solution, lastValues, attempts, progress.finished());
        try {
            for (StepObserver observer : List.copyOf(observers)) {
                observer.stepEnded(step);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private void iterationEnded(NewtonStep iteration) {
        monitors.forEach(monitor -> monitor.accept(iteration));
    }

    private Map<String, Double> measure() {
        Map<String, Double> values = new LinkedHashMap<>();
        quantities.forEach(quantity -> values.putAll(quantity.measure(progress.solution(), field().time())));
        return values;
    }

    private boolean toldToStop() {
        return communicator.any(cancelled || Thread.currentThread().isInterrupted());
    }

    private boolean endedByRequest(Throwable thrown) {
        return thrown instanceof SolveFailedException failure
                ? failure.report().reason() == StopReason.INTERRUPTED
                : thrown instanceof CancellationException && cancelled;
    }

    private List<String> checkedColumns(List<Quantity> quantities, FlowField initial) {
        List<String> columns = new ArrayList<>();
        for (Quantity quantity : quantities) {
            quantity.check(initial);
            for (String column : quantity.columns(problem)) {
                if (columns.contains(column)) {
                    throw new InvalidInputException("two quantities give the column \"" + column + "\"; rename one");
                }
                columns.add(column);
            }
        }
        return List.copyOf(columns);
    }

    private static double secondsSince(long nanoseconds) {
        return (System.nanoTime() - nanoseconds) * 1e-9;
    }

    /** Collects the choices of a simulation. */
    public static final class Builder {
        private final FlowProblem problem;
        private final List<Quantity> quantities = new ArrayList<>();
        private Schedule schedule = Schedule.steady();
        private Discretization discretization = Discretization.defaults();
        private SolverSettings solver = SolverSettings.defaults();
        private Map<String, String> settings = Map.of();
        private int threads;
        private @Nullable Communicator communicator;
        private @Nullable ExactFlow exact;

        private Builder(FlowProblem problem) {
            this.problem = problem;
        }

        /** Sets the time steps. */
        public Builder schedule(Schedule value) {
            schedule = value;
            return this;
        }

        /** Sets the element, the degrees and the stabilisation. */
        public Builder discretization(Discretization value) {
            discretization = value;
            return this;
        }

        /** Sets the tangent, the tolerances and the preconditioner. */
        public Builder solver(SolverSettings value) {
            solver = value;
            return this;
        }

        /** Sets the number of threads, the caller's included. By default it is this process's share of the processors. */
        public Builder threads(int count) {
            threads = Require.atLeast("threads", count, 1);
            return this;
        }

        /** Sets the processes that share the work, by default the {@linkplain Communicator#world world}'s. */
        public Builder communicator(Communicator value) {
            communicator = value;
            return this;
        }

        /** Adds a quantity to measure at the end of each step. */
        public Builder quantity(Quantity quantity) {
            quantities.add(quantity);
            return this;
        }

        /**
         * Names the choices that the driver built this simulation from, such as the keys of its input file. Checkpoints
         * keep them, and {@link Simulation#restore} takes a change in any of them for a change of the equations.
         */
        public Builder settings(Map<String, String> values) {
            settings = new LinkedHashMap<>(values);
            return this;
        }

        /** Has the errors against an exact solution summed up in {@link RunSummary#errors}. */
        public Builder exactSolution(ExactFlow flow) {
            exact = flow;
            return this;
        }

        /**
         * Checks the memory, the quantities and the data, and only then sets up the solver.
         *
         * @throws InvalidInputException if a check fails
         */
        public Simulation build() {
            return new Simulation(this);
        }
    }
}
