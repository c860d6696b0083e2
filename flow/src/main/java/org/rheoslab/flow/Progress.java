package org.rheoslab.flow;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.discrete.FlowSolver;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.RelativeJump;
import org.rheoslab.flow.discrete.SteadySolver;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonStep;
import org.rheoslab.timedg.MarchState;
import org.rheoslab.timedg.Slab;
import org.rheoslab.timedg.TimeMarcher;

/** The solver of a simulation and the state that it has reached, steady or in time. A step that fails changes neither. */
final class Progress {
    private final Schedule schedule;
    private final FlowSystem system;
    private final Supplier<Attempts> solveStep;
    private MarchState state;
    private RelativeJump jumpNorm;
    private FlowSolution solution;

    Progress(
            FlowProblem problem,
            Schedule schedule,
            DataSurvey survey,
            FlowSystem system,
            double[] initial,
            Consumer<NewtonStep> monitor) {
        this.schedule = schedule;
        this.system = system;
        state = MarchState.initial(system.basis(), 0, initial);
        jumpNorm = new RelativeJump(system, survey.velocityNorm());
        if (schedule.isSteady()) {
            SteadySolver solver = new SteadySolver(system);
            solver.addMonitor(monitor);
            solveStep = () -> solveSteady(solver);
            solution = FlowSolution.steady(problem, system, initial);
        } else {
            FlowSolver solver = new FlowSolver(system);
            solver.newton().addMonitor(monitor);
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

    boolean finished() {
        return state.steps() > 0 && state.time() >= schedule.end();
    }

    Attempts advance() {
        try {
            return solveStep.get();
        } catch (RuntimeException e) {
            system.slabRejected();
            throw e;
        }
    }

    Checkpoint save(Tally tally) {
        return new SavedRun(state, system.tangentMemory(), jumpNorm.reference(), tally).toCheckpoint(system, schedule);
    }

    /** Goes to a saved state, and returns its sums. */
    Tally restore(Checkpoint checkpoint) {
        SavedRun saved = SavedRun.from(checkpoint, system, schedule);
        system.setTangentMemory(saved.tangentMemory());
        jumpNorm = new RelativeJump(system, saved.jumpReference());
        reach(saved.march());
        return saved.tally();
    }

    private Attempts march(FlowSolver solver) {
        TimeMarcher<NewtonReport> marcher =
                new TimeMarcher<>(system, solver, schedule.control(jumpNorm), state, schedule.end());
        Attempts attempts = Attempts.of(marcher.step());
        reach(marcher.state());
        return attempts;
    }

    private Attempts solveSteady(SteadySolver solver) {
        double[] u = state.slab().endValue();
        Attempts attempts = schedule.retries() ? solver.solve(u) : solver.solveWithoutContinuation(u);
        reach(new MarchState(
                0, 1, 0, 0, Slab.constant(system.basis(), state.slab().step(), u)));
        return attempts;
    }

    private void reach(MarchState next) {
        state = next;
        solution = solution.withSlab(next.slab());
    }
}
