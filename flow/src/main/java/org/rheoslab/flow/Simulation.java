package org.rheoslab.flow;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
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
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.adapt.MeshHistory;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ErrorEstimate;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.flow.result.StartingFlow;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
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
    private final Equations equations;
    private final Schedule schedule;
    private final Measurements measurements;
    private final @Nullable ExactFlow exact;
    private final Communicator communicator;
    private final MeshControl control;
    private final Stepper stepper;
    private final SavedMesh savedMesh;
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
        FlowProblem problem = builder.problem;
        Discretization discretization = builder.discretization;
        schedule = builder.schedule;
        exact = builder.exact;
        communicator = builder.communicator != null ? builder.communicator : Communicator.world();
        memoryWarning = MemoryEstimate.check(problem, communicator.size(), discretization, schedule);
        Space space = new Space(problem.mesh().part(communicator), discretization.element(problem));
        double[] initial = space.interpolate(problem::initialValues);
        measurements = Measurements.checked(builder.quantities, problem, new FlowField(problem, space, initial, 0));
        if (builder.adaptation != null) {
            Remesher.requireMovable(problem, space);
        }
        DataSurvey survey = new DataSurvey(problem, space, schedule);
        Workers workers = Workers.start(builder.threads > 0 ? builder.threads : communicator.processors());
        SolverSettings solver =
                MemoryEstimate.withRestartThatFits(solver(builder), problem, space, discretization, schedule);
        equations = new Equations(problem, schedule, discretization, solver, communicator, workers, new Timers());
        try {
            control = meshControl(builder, survey);
            stepper = new Stepper(equations, control, initial, survey.velocityNorm(), this::iterationEnded);
            FlowSystem system = progress().system();
            savedMesh = new SavedMesh(equations, system.space());
            resumption = new Resumption(
                    problem,
                    schedule,
                    discretization,
                    system,
                    measurements.quantities(),
                    builder.adaptation,
                    builder.settings);
            doubts = new Doubts(problem, schedule, () -> progress().system(), survey);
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
            for (int done = 0; done < mostSteps && !stepper.finished() && !toldToStop(); done++) {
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
        RunSummary.Status reached = stepper.finished() ? RunSummary.Status.CONVERGED : RunSummary.Status.STOPPED;
        Tally spent = tally.plusUnfinished(stepper.unfinished());
        return new RunSummary(
                failed ? RunSummary.Status.FAILED : reached,
                progress().steps(),
                field().time(),
                progress().cells(),
                progress().unknowns(),
                solverSettings().simd().name(),
                equations.workers().count(),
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
                        control.warnings().stream(),
                        resumption.warnings().stream(),
                        progress().lawWarning().stream(),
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
        return progress().solution().atEnd();
    }

    /** Returns whether a step has been solved, and with this simulation's equations rather than a checkpoint's. */
    public boolean hasSolution() {
        return progress().steps() > 0 && !resumption.isOutdated();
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
        return progress().solution();
    }

    /**
     * Takes another flow in place of the problem's initial data: as the first guess of a steady flow, or as the flow at
     * time 0.
     *
     * @throws InvalidInputException if that flow has another domain
     * @throws IllegalStateException if a step has been solved
     */
    public void startFrom(StartingFlow flow) {
        if (progress().steps() > 0) {
            throw new IllegalStateException("this simulation has left its start; call startFrom before run or restore");
        }
        stepper.startFrom(flow);
    }

    /** Returns the state after the last step that was solved. Call it in an observer or between runs. */
    public Checkpoint checkpoint() {
        Checkpoint state = progress().save(tally).toCheckpoint(progress().system(), savedMesh.facts());
        return doubts.annotate(resumption.annotate(stepper.annotate(savedMesh.annotate(state, mesh())), lastValues));
    }

    /**
     * Goes to a saved state. The fluid, the data, the steps, the end time, the solver and the threads may all differ from
     * those of the run that saved it: see {@link #changes} and the warning {@link Warning#SETTINGS_CHANGED}. After a
     * change a steady flow is only the first guess of the next {@link #run}. A flow in time keeps the saved values of
     * its quantities until the next step. The run goes on with the mesh that the checkpoint's had reached.
     *
     * @throws InvalidInputException with the difference, if the given mesh or the element is another, or if a column would
     *     change its meaning
     */
    public void restore(Checkpoint checkpoint) {
        Mesh mesh = savedMesh.of(checkpoint);
        Optional<Warning> ofMemory =
                MemoryEstimate.check(problem().withMesh(mesh), communicator.size(), discretization(), schedule);
        Progress restored = stepper.on(mesh);
        SavedRun saved = SavedRun.from(checkpoint, restored.system(), schedule);
        resumption.compare(checkpoint, () -> restored.misfit(saved.march().slab()));
        restored.restore(saved);
        tally = saved.tally();
        if (schedule.isSteady() && resumption.isOutdated()) {
            restored.reopen();
            tally = Tally.EMPTY;
        }
        stepper.restore(restored, checkpoint);
        memoryWarning = memoryWarning.or(() -> ofMemory);
        doubts.restore(checkpoint);
        if (schedule.isSteady() && hasSolution()) {
            doubts.lookAtSteady(field());
        }
        lastValues = progress().steps() == 0
                ? Map.of()
                : hasSolution() ? measurements.of(solution()) : resumption.savedValues();
        if (hasSolution()) {
            stepper.lookAtRestored();
        }
        failed = false;
    }

    /** Returns how the settings differ from those of the checkpoint that was restored last, each in a phrase. */
    public List<String> changes() {
        return resumption.changes();
    }

    /** Returns the names of the quantities' columns, in order. */
    public List<String> columns() {
        return measurements.columns();
    }

    /** Returns the problem, with the mesh that it was given. */
    public FlowProblem problem() {
        return equations.problem();
    }

    /** Returns the whole mesh of the {@link #field}: the problem's, until an {@linkplain Builder#adapt adaptation} changes it. */
    public Mesh mesh() {
        return progress().mesh();
    }

    /** Returns how the mesh has changed, and the errors that were estimated on the way. */
    public MeshHistory meshHistory() {
        return stepper.meshHistory();
    }

    /**
     * Returns the estimated errors of the last steady flow's columns: of all if {@link Builder#estimateErrors} asks for them, and else
     * of those that the mesh is adapted to.
     */
    public Map<String, ErrorEstimate> estimates() {
        return Collections.unmodifiableMap(control.estimates());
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
        return equations.discretization();
    }

    /** Returns the solver's settings. */
    public SolverSettings solverSettings() {
        return equations.solver();
    }

    /**
     * Returns the hierarchy, the cycles and the times of the set-up in the step that this process tried last, whether that
     * ended, failed or was dropped. An observer gets its own step's. Before the first step it is empty.
     */
    public MultigridReport multigridReport() {
        return stepper.multigridReport();
    }

    /**
     * Returns the estimate of the heap that this process needs, in bytes. It is multigrid's until the first solve has chosen a
     * direct one, which it does only if that fits.
     */
    public double estimatedBytes() {
        return MemoryEstimate.bytes(
                progress().problem(),
                communicator.size(),
                discretization(),
                schedule,
                progress().directBytes());
    }

    /** Returns the timers of the solver's parts, which start at zero in a resumed run. */
    public Timers timers() {
        return equations.timers();
    }

    /** Ends the threads. The results stay usable. */
    @Override
    public void close() {
        equations.workers().close();
    }

    @Override
    public String toString() {
        return "Simulation[steps=" + progress().steps() + ", schedule=" + schedule + ", discretization="
                + discretization() + ", law=" + problem().law() + "]";
    }

    private void step() {
        long start = System.nanoTime();
        Attempts attempts;
        try {
            attempts = Interruption.requestedBy(() -> schedule.isSteady() ? cancelled : aborted, stepper::advance);
        } finally {
            tally = tally.plusSeconds(secondsSince(start));
        }
        resumption.stepEnded();
        memoryWarning = Optional.empty();
        FlowSolution solution = progress().solution();
        tally = tally.plus(attempts, exact == null ? ErrorNorms.ZERO : solution.errors(exact));
        doubts.stepEnded(progress().steps(), progress().before(), solution);
        lastValues = measurements.of(solution);
        long measured = System.nanoTime();
        Interruption.requestedBy(() -> cancelled && schedule.isSteady(), () -> {
            stepper.look();
            return true;
        });
        tally = tally.plusSeconds(secondsSince(measured));
        FlowStep step = new FlowStep(progress().steps(), solution, lastValues, attempts, stepper.finished());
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

    private Progress progress() {
        return stepper.progress();
    }

    private MeshControl meshControl(Builder builder, DataSurvey survey) {
        if (builder.estimates || (builder.adaptation != null && schedule.isSteady())) {
            return new ErrorControl(equations, measurements, builder.adaptation, builder.estimates);
        }
        return builder.adaptation == null
                ? MeshControl.FIXED
                : new FollowingMesh(equations, builder.adaptation, survey.velocityNorm());
    }

    /** A solve that ends by its own estimated error must stay well below an adaptation's tolerance. */
    private static SolverSettings solver(Builder builder) {
        NewtonSettings newton = builder.solver.newton();
        double most =
                builder.adaptation == null || !builder.schedule.isSteady() ? 1 : builder.adaptation.tolerance() / 10;
        return newton.errorTolerance(Long.MAX_VALUE) > most
                ? builder.solver.withNewton(newton.withErrorTolerance(most))
                : builder.solver;
    }

    private boolean toldToStop() {
        return communicator.any(cancelled || Thread.currentThread().isInterrupted());
    }

    private boolean endedByRequest(Throwable thrown) {
        return thrown instanceof SolveFailedException failure
                ? failure.report().reason() == StopReason.INTERRUPTED
                : thrown instanceof CancellationException && cancelled;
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
        private boolean estimates;
        private @Nullable Communicator communicator;
        private @Nullable ExactFlow exact;
        private @Nullable Adaptation adaptation;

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

        /** Has the mesh refined, and in time also coarsened, to meet a tolerance. */
        public Builder adapt(Adaptation value) {
            adaptation = value;
            return this;
        }

        /** Has the errors of a steady flow's quantities {@linkplain Simulation#estimates estimated} after its solve. */
        public Builder estimateErrors(boolean value) {
            estimates = value;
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
