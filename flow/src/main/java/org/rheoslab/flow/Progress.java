package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.FieldTransfer;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.discrete.FlowSolver;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.LawCheck;
import org.rheoslab.flow.discrete.RelativeJump;
import org.rheoslab.flow.discrete.SteadySolver;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonStep;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.SlabSolver;
import org.rheoslab.timedg.StepControl;
import org.rheoslab.timedg.TimeMarcher;
import org.rheoslab.timedg.TimeStep;

/** The solver on one mesh and the state that it has reached, steady or in time. A step that fails changes neither. */
final class Progress {
    static final Attempts NO_ATTEMPTS = new Attempts(List.of(), List.of());

    private final Schedule schedule;
    private final FlowProblem problem;
    private final FlowSystem system;
    private final Consumer<NewtonStep> monitor;
    private final LawCheck lawCheck;
    private @Nullable SteadySolver steadySolver;
    private @Nullable FlowSolver stepSolver;
    private Optional<String> lawFault = Optional.empty();
    private MarchState state;
    private RelativeJump jumpNorm;
    private FlowSolution solution;
    private FlowField before;
    private Attempts lastAttempts = NO_ATTEMPTS;

    /** Sets up the equations of a problem, with the fluid at rest. Collective. */
    Progress(Equations equations, FlowProblem problem, double jumpReference, Consumer<NewtonStep> monitor) {
        this.problem = problem;
        this.monitor = monitor;
        schedule = equations.schedule();
        system = equations.systemOf(problem);
        lawCheck = new LawCheck(system);
        double[] rest = new double[system.space().size()];
        state = MarchState.initial(system.basis(), 0, rest);
        jumpNorm = new RelativeJump(system, jumpReference);
        if (schedule.isSteady()) {
            steadySolver();
            solution = FlowSolution.steady(problem, system, rest);
        } else {
            stepSolver();
            solution = FlowSolution.of(problem, system, state.slab());
        }
        before = solution.atEnd();
    }

    /** Returns the problem on this mesh. */
    FlowProblem problem() {
        return problem;
    }

    /** Returns the whole mesh. */
    Mesh mesh() {
        return problem.mesh();
    }

    FlowSystem system() {
        return system;
    }

    int cells() {
        return mesh().partition().globalCellCount();
    }

    /** Returns the unknowns of a step, over all its time nodes. */
    long unknowns() {
        return system.space().freeUnknowns() * system.basis().size();
    }

    int steps() {
        return state.steps();
    }

    FlowSolution solution() {
        return solution;
    }

    /** Returns the flow that the last step started from. */
    FlowField before() {
        return before;
    }

    double jumpReference() {
        return jumpNorm.reference();
    }

    /** Returns what was spent on the step that was tried last, also if it was stopped or failed. */
    Attempts lastAttempts() {
        return lastAttempts;
    }

    boolean reachedEnd() {
        return state.steps() > 0 && state.time() >= schedule.end();
    }

    void advance() {
        attempt(() -> schedule.isSteady() ? solveSteady() : march());
    }

    /** Returns the first fault that was found in the law's derivative. */
    Optional<Warning> lawWarning() {
        return lawFault.map(fault -> new Warning(
                Warning.LAW_DERIVATIVE, fault + ". The equations were still solved, but a solve may be slow or fail"));
    }

    OptionalDouble directBytes() {
        return multigrid().map(SpaceTimeMultigrid::directBytes).orElse(OptionalDouble.empty());
    }

    MultigridReport takeMultigridReport() {
        return multigrid().map(SpaceTimeMultigrid::takeReport).orElse(MultigridReport.empty());
    }

    /** Frees the preconditioner's memory for that of another mesh. A later step here makes it again. */
    void releaseSolver() {
        steadySolver = null;
        stepSolver = null;
    }

    SavedRun save(Tally tally) {
        return new SavedRun(state, system.tangentMemory(), system.states(), jumpNorm.reference(), tally);
    }

    void restore(SavedRun saved) {
        system.setTangentMemory(saved.tangentMemory());
        system.setStates(saved.states());
        jumpNorm = new RelativeJump(system, saved.jumpReference());
        reach(saved.march());
    }

    /** Makes the steady flow that has been reached the first guess of another solve. */
    void reopen() {
        start(state.slab().endValue());
    }

    void start(double[] initial) {
        system.heat().ifPresent(heat -> heat.imposeOnInitial(initial));
        system.space().distribute(initial);
        reach(MarchState.initial(system.basis(), 0, initial));
    }

    /** Returns the residual of a slab in the present equations, over that of the fluid at rest with its boundary data. */
    double misfit(Slab slab) {
        return system.relativeResidual(slab);
    }

    /** Gives the system the data of the last step, as it has them after solving that, and returns its equations. */
    NonlinearProblem returnToLastStep() {
        system.space().distribute(state.slab().previous());
        return schedule.isSteady()
                ? system.steadyProblem()
                : system.problem(state.slab().step(), state.slab().previous());
    }

    /**
     * Interpolates the state of another mesh. The tangent's stress is that of the interpolated flow, as it is that of the flow
     * itself after any solve.
     */
    void takeOver(Progress other) {
        FieldTransfer transfer = new FieldTransfer(other.system.space(), system.space());
        Slab old = other.state.slab();
        double[] values = transfer.apply(old.values(), system.basis().size());
        double[] previous = schedule.isSteady() ? values : transfer.apply(old.previous());
        state = other.state;
        reach(withSlab(new Slab(system.basis(), old.step(), previous, values)));
        lawFault = other.lawFault;
        system.setStates(other.system.states());
        NonlinearProblem equations = returnToLastStep();
        equations.linearizeAt(values);
        equations.stepAccepted(values, 1);
        system.keepTangentMemory();
    }

    /**
     * Solves the last time step again, on this mesh. An interpolated velocity is not free of divergence here, and the step that
     * starts from it removes that by a pressure of the order of {@code 1 / tau}. This step takes that impulse, unseen, and ends
     * with a flow that satisfies all the discrete equations.
     */
    void repeatLastStep() {
        Slab interpolated = state.slab();
        TimeStep step = interpolated.step();
        SlabSolver<NewtonReport> fromInterpolated = (equations, u, held) -> {
            if (held.step().start() == step.start() && held.step().end() == step.end()) {
                System.arraycopy(interpolated.values(), 0, u, 0, u.length);
            }
            return stepSolver().solve(equations, u, held);
        };
        MarchState start = new MarchState(
                step.start(),
                state.steps() - 1,
                0,
                0,
                MarchState.initial(system.basis(), step.start(), interpolated.previous())
                        .slab());
        StepControl control = StepControl.fixed(step.length());
        attempt(() -> {
            MarchState reached = start;
            while (reached.time() < step.end()) {
                reached = step(
                        fromInterpolated, schedule.retries() ? control : control.withRetries(0), reached, step.end());
            }
            return withSlab(reached.slab());
        });
    }

    static Attempts joined(Attempts first, Attempts second) {
        List<NewtonReport> solves = new ArrayList<>(first.solves());
        List<String> retries = new ArrayList<>(first.retries());
        solves.addAll(second.solves());
        retries.addAll(second.retries());
        return new Attempts(solves, retries);
    }

    private void attempt(Supplier<MarchState> solve) {
        lastAttempts = NO_ATTEMPTS;
        try {
            reach(solve.get());
            lawFault = lawFault.or(() -> lawCheck.fault(state.slab().values()));
        } catch (RuntimeException e) {
            system.slabRejected();
            throw e;
        }
    }

    private MarchState march() {
        return step(stepSolver(), schedule.control(jumpNorm), state, schedule.end());
    }

    private MarchState step(SlabSolver<NewtonReport> solver, StepControl control, MarchState from, double end) {
        Attempts earlier = lastAttempts;
        List<NewtonReport> solves = new ArrayList<>();
        SlabSolver<NewtonReport> counted = (equations, u, held) -> {
            List<String> dropped = solves.stream().map(NewtonReport::describe).toList();
            NewtonReport report = solver.solve(equations, u, held);
            solves.add(report);
            lastAttempts = joined(earlier, new Attempts(solves, dropped));
            return report;
        };
        TimeMarcher<NewtonReport> marcher = new TimeMarcher<>(system, counted, control, from, end);
        try {
            lastAttempts = joined(earlier, Attempts.of(marcher.step()));
        } catch (SolveFailedException e) {
            throw lawCheck.advice(e.report(), state.slab().values())
                    .or(() -> stepSolver().multigrid().failure().map("; "::concat))
                    .map(ending -> new SolveFailedException(e.getMessage() + ending, e.report()))
                    .orElse(e);
        }
        return marcher.state();
    }

    private MarchState solveSteady() {
        SteadySolver solver = steadySolver();
        double[] u = state.slab().endValue();
        try {
            if (schedule.retries()) {
                solver.solve(u);
            } else {
                solver.solveWithoutContinuation(u);
            }
        } finally {
            lastAttempts = solver.lastAttempts();
        }
        return new MarchState(
                0,
                state.steps() + 1,
                0,
                0,
                Slab.constant(system.basis(), state.slab().step(), u));
    }

    private SteadySolver steadySolver() {
        if (steadySolver == null) {
            steadySolver = new SteadySolver(system);
            steadySolver.addMonitor(monitor);
        }
        return steadySolver;
    }

    private FlowSolver stepSolver() {
        if (stepSolver == null) {
            stepSolver = new FlowSolver(system);
            stepSolver.newton().addMonitor(monitor);
        }
        return stepSolver;
    }

    private Optional<SpaceTimeMultigrid> multigrid() {
        return Optional.ofNullable(steadySolver)
                .map(SteadySolver::multigrid)
                .or(() -> Optional.ofNullable(stepSolver).map(FlowSolver::multigrid));
    }

    private MarchState withSlab(Slab slab) {
        return new MarchState(state.startTime(), state.steps(), state.nextLength(), state.stepsOverTolerance(), slab);
    }

    private void reach(MarchState next) {
        state = next;
        before = solution.atEnd();
        solution = solution.withSlab(next.slab());
    }
}
