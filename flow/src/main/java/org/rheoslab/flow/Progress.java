package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.discrete.FlowSolver;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.LawCheck;
import org.rheoslab.flow.discrete.RelativeJump;
import org.rheoslab.flow.discrete.SteadySolver;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonStep;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.SlabSolver;
import org.rheoslab.timedg.TimeMarcher;

/** The solver of a simulation and the state that it has reached, steady or in time. A step that fails changes neither. */
final class Progress {
    private static final Attempts NOTHING = new Attempts(List.of(), List.of());

    private final Schedule schedule;
    private final FlowSystem system;
    private final Supplier<Attempts> solveStep;
    private final SpaceTimeMultigrid multigrid;
    private final LawCheck lawCheck;
    private Optional<String> lawFault = Optional.empty();
    private MultigridReport multigridReport = MultigridReport.empty();
    private MarchState state;
    private RelativeJump jumpNorm;
    private FlowSolution solution;
    private Attempts unfinished = NOTHING;

    Progress(
            FlowProblem problem,
            Schedule schedule,
            DataSurvey survey,
            FlowSystem system,
            double[] initial,
            Consumer<NewtonStep> monitor) {
        this.schedule = schedule;
        this.system = system;
        lawCheck = new LawCheck(system);
        state = MarchState.initial(system.basis(), 0, initial);
        jumpNorm = new RelativeJump(system, survey.velocityNorm());
        if (schedule.isSteady()) {
            SteadySolver solver = new SteadySolver(system);
            solver.addMonitor(monitor);
            multigrid = solver.multigrid();
            solveStep = () -> solveSteady(solver);
            solution = FlowSolution.steady(problem, system, initial);
        } else {
            FlowSolver solver = new FlowSolver(system);
            solver.newton().addMonitor(monitor);
            multigrid = solver.multigrid();
            solveStep = () -> march(solver);
            solution = FlowSolution.of(problem, system, state.slab());
        }
    }

    FlowSystem system() {
        return system;
    }

    int steps() {
        return state.steps();
    }

    FlowSolution solution() {
        return solution;
    }

    /** Returns what was spent on the step after the last, if that was stopped or failed. */
    Attempts unfinished() {
        return unfinished;
    }

    boolean finished() {
        return state.steps() > 0 && state.time() >= schedule.end();
    }

    Attempts advance() {
        try {
            Attempts attempts = solveStep.get();
            lawFault = lawFault.or(() -> lawCheck.fault(state.slab().values()));
            return attempts;
        } catch (RuntimeException e) {
            system.slabRejected();
            throw e;
        } finally {
            multigridReport = multigrid.takeReport();
        }
    }

    /** Returns the first fault that was found in the law's derivative. */
    Optional<Warning> lawWarning() {
        return lawFault.map(fault -> new Warning(
                Warning.LAW_DERIVATIVE, fault + ". The equations were still solved, but a solve may be slow or fail"));
    }

    OptionalDouble directBytes() {
        return multigrid.directBytes();
    }

    MultigridReport multigridReport() {
        return multigridReport;
    }

    Checkpoint save(Tally tally) {
        return new SavedRun(state, system.tangentMemory(), system.states(), jumpNorm.reference(), tally)
                .toCheckpoint(system, schedule);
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
        reach(MarchState.initial(system.basis(), 0, initial));
    }

    /** Returns the residual of a slab in the present equations, over that of the fluid at rest with its boundary data. */
    double misfit(Slab slab) {
        return system.relativeResidual(slab);
    }

    private Attempts march(FlowSolver solver) {
        List<NewtonReport> solves = new ArrayList<>();
        SlabSolver<NewtonReport> counted = (problem, u, held) -> {
            List<String> dropped = solves.stream().map(NewtonReport::describe).toList();
            NewtonReport report = solver.solve(problem, u, held);
            solves.add(report);
            unfinished = new Attempts(solves, dropped);
            return report;
        };
        TimeMarcher<NewtonReport> marcher =
                new TimeMarcher<>(system, counted, schedule.control(jumpNorm), state, schedule.end());
        Attempts attempts;
        try {
            attempts = Attempts.of(marcher.step());
        } catch (SolveFailedException e) {
            throw lawCheck.advice(e.report(), state.slab().values())
                    .or(() -> multigrid.failure().map("; "::concat))
                    .map(ending -> new SolveFailedException(e.getMessage() + ending, e.report()))
                    .orElse(e);
        }
        reach(marcher.state());
        return attempts;
    }

    private Attempts solveSteady(SteadySolver solver) {
        double[] u = state.slab().endValue();
        Attempts attempts;
        try {
            attempts = schedule.retries() ? solver.solve(u) : solver.solveWithoutContinuation(u);
        } finally {
            unfinished = solver.lastAttempts();
        }
        reach(new MarchState(
                0, 1, 0, 0, Slab.constant(system.basis(), state.slab().step(), u)));
        return attempts;
    }

    private void reach(MarchState next) {
        state = next;
        unfinished = NOTHING;
        solution = solution.withSlab(next.slab());
    }
}
