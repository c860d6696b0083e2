package org.rheoslab.flow;

import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Timers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.adapt.MeshHistory;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Attempts;
import org.rheoslab.flow.result.StartingFlow;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.nonlinear.newton.NewtonStep;

/**
 * Takes a simulation's steps, each on the mesh that its {@link MeshControl} asks for. The mesh changes as a step begins, and
 * stays as it was if that step fails. So between steps the mesh is always the one that the flow was solved on.
 */
final class Stepper {
    /** A marking of the user's may never be content. */
    private static final int MOST_FIRST_MESHES = 12;

    private final Equations equations;
    private final MeshControl control;
    private final Consumer<NewtonStep> monitor;
    private Progress progress;
    private MeshLog log = new MeshLog();

    /** The flow that takes the place of the problem's initial data, until a step has been solved. */
    private @Nullable StartingFlow start;

    /** Whether the control has seen the present state. */
    private boolean seen;

    private Attempts unfinished = Progress.NO_ATTEMPTS;
    private MultigridReport multigridReport = MultigridReport.empty();

    Stepper(
            Equations equations,
            MeshControl control,
            double[] initial,
            double expectedVelocityNorm,
            Consumer<NewtonStep> monitor) {
        this.equations = equations;
        this.control = control;
        this.monitor = monitor;
        progress = new Progress(equations, equations.problem(), expectedVelocityNorm, monitor);
        progress.start(initial);
    }

    Progress progress() {
        return progress;
    }

    boolean finished() {
        return progress.reachedEnd() && !(isSteady() && (!seen || nextMesh().isPresent()));
    }

    /** Returns what was spent on the step after the last, if that was stopped or failed. */
    Attempts unfinished() {
        return unfinished;
    }

    MultigridReport multigridReport() {
        return multigridReport;
    }

    MeshHistory meshHistory() {
        return log.history();
    }

    void startFrom(StartingFlow flow) {
        progress.start(flow.on(progress.solution().atEnd()).coefficients());
        start = flow;
    }

    /** Solves the next step, and returns all solves that it cost. */
    Attempts advance() {
        unfinished = Progress.NO_ATTEMPTS;
        multigridReport = MultigridReport.empty();
        Optional<Mesh> next = nextMesh();
        if (next.isPresent()) {
            advanceOn(next.get());
        } else {
            solve(progress, Progress::advance);
            log.solved(progress.unknowns());
        }
        seen = false;
        if (progress.steps() == 1 && !isSteady()) {
            refineFirstStep();
        }
        start = null;
        Attempts spent = unfinished;
        unfinished = Progress.NO_ATTEMPTS;
        return spent;
    }

    /** Shows the present state to the control, unless it has seen it. */
    void look() {
        if (seen || control.equals(MeshControl.FIXED)) {
            seen = true;
            return;
        }
        if (isSteady()) {
            // The estimate has a solver of its own.
            progress.releaseSolver();
        }
        timed(
                isSteady() ? "error estimate" : "mesh: indicator and marking",
                () -> control.look(progress.steps(), progress.system(), progress.solution()));
        seen = true;
        control.error()
                .ifPresent(error -> log.estimated(new MeshHistory.Entry(
                        progress.steps(),
                        progress.solution().endTime(),
                        progress.cells(),
                        progress.unknowns(),
                        error)));
    }

    /** Does the same for a step that was restored. */
    void lookAtRestored() {
        if (!control.equals(MeshControl.FIXED)) {
            progress.returnToLastStep();
        }
        look();
    }

    /** Returns the present progress if it is on a mesh, and otherwise a new one there. */
    Progress on(Mesh mesh) {
        return mesh.hasSameCells(progress.mesh()) ? progress : newProgress(mesh);
    }

    Checkpoint annotate(Checkpoint checkpoint) {
        return control.annotate(log.annotate(checkpoint, equations.communicator()));
    }

    /** Goes on from a progress that has been given a checkpoint's state. */
    void restore(Progress restored, Checkpoint checkpoint) {
        log = restored.steps() == 0 ? new MeshLog() : MeshLog.from(checkpoint, restored.unknowns());
        control.restore(checkpoint);
        progress = restored;
        start = restored.steps() == 0 ? StartingFlow.of(restored.solution().atEnd()) : null;
        seen = false;
        unfinished = Progress.NO_ATTEMPTS;
    }

    private Optional<Mesh> nextMesh() {
        return seen ? control.nextMesh() : Optional.empty();
    }

    private void advanceOn(Mesh mesh) {
        Progress moved = newProgress(mesh);
        timed("mesh: transfer", () -> moved.takeOver(progress));
        if (!isSteady()) {
            solve(moved, Progress::repeatLastStep);
        }
        solve(moved, Progress::advance);
        progress = moved;
        log.changed();
        log.solved((isSteady() ? 1 : 2) * moved.unknowns());
    }

    /** Solves the first time step again, from the initial data themselves, as long as the control asks for more cells. */
    private void refineFirstStep() {
        look();
        for (int count = 1; count < MOST_FIRST_MESHES; count++) {
            Optional<Mesh> finer = nextMesh().filter(mesh -> mesh.cellCount() > progress.cells());
            if (finer.isEmpty()) {
                return;
            }
            progress = newProgress(finer.get());
            seen = false;
            log.changed();
            progress.start(progress.system().space().interpolate(equations.problem()::initialValues));
            if (start != null) {
                startFrom(start);
            }
            solve(progress, Progress::advance);
            log.solved(progress.unknowns());
            look();
        }
    }

    private Progress newProgress(Mesh mesh) {
        progress.releaseSolver();
        Timers.Section section = equations.timers().section("mesh: new equations");
        section.start();
        try {
            return new Progress(equations, equations.problem().withMesh(mesh), progress.jumpReference(), monitor);
        } finally {
            section.stop();
        }
    }

    private void solve(Progress solver, Consumer<Progress> step) {
        try {
            step.accept(solver);
        } finally {
            unfinished = Progress.joined(unfinished, solver.lastAttempts());
            multigridReport = multigridReport.plus(solver.takeMultigridReport());
        }
    }

    private void timed(String name, Runnable work) {
        Timers.Section section = equations.timers().section(name);
        section.start();
        try {
            work.run();
        } finally {
            section.stop();
        }
    }

    private boolean isSteady() {
        return equations.schedule().isSteady();
    }
}
