package org.rheoslab.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.rheoslab.cli.results.FieldSeries;
import org.rheoslab.cli.results.History;
import org.rheoslab.cli.results.MultigridLog;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.checkpoint.CheckpointStore;
import org.rheoslab.multigrid.cycle.MultigridReport;

/**
 * Writes each step's row, then its fields, then its checkpoint, so that a checkpoint has all that comes before it.
 * Every rank has a recorder, and the first keeps the tables.
 */
final class Recorder implements Closeable {
    private static final long DEFAULT_CHECKPOINT_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Plan plan;
    private final Simulation simulation;
    private final FirstRank<ResultFolder> folder;
    private final CheckpointStore checkpoints;
    private final Profile profile;
    private final MultigridLog multigrid = new MultigridLog();
    private MultigridReport lastLogged;
    private FirstRank<History> history;
    private FirstRank<FieldSeries> fields;
    private boolean replacing;
    private int steps;
    private int savedSteps;
    private long savedAt = System.nanoTime();
    private long busyNanos;

    /** Keeps the records of so many steps: more than are done if a steady flow is to be solved again. */
    Recorder(Plan plan, Simulation simulation, FirstRank<ResultFolder> folder, CheckpointStore checkpoints, int kept)
            throws IOException {
        this.plan = plan;
        this.simulation = simulation;
        this.folder = folder;
        this.checkpoints = checkpoints;
        steps = simulation.summary().steps();
        savedSteps = steps;
        profile = new Profile(simulation);
        lastLogged = simulation.multigridReport();
        replacing = kept > steps;
        open(kept);
    }

    private void open(int kept) throws IOException {
        history = folder.map(open -> new History(open, simulation.columns(), kept));
        fields = folder.map(
                open -> new FieldSeries(open, kept, simulation.field().time()));
        // No rank may write fields while the first still deletes some.
        simulation.communicator().barrier();
    }

    void begin() throws IOException {
        if (steps == 0 && !simulation.schedule().isSteady()) {
            record(true, false);
        }
    }

    void stepEnded(FlowStep step) throws IOException {
        if (replacing) {
            // The earlier flow's records have stayed until now, in case no new one was found.
            replacing = false;
            history.close();
            open(0);
        }
        steps = step.number();
        profile.stepEnded();
        logMultigrid(steps);
        history.run(table -> table.append(step));
        record(
                (plan.fieldsEvery() > 0 && steps % plan.fieldsEvery() == 0) || step.isLast(),
                plan.checkpointEvery() > 0
                        ? steps % plan.checkpointEvery() == 0
                        : simulation.communicator().any(System.nanoTime() - savedAt > DEFAULT_CHECKPOINT_NANOS));
    }

    /** Saves the last completed step, whatever the cadence. */
    void end() throws IOException {
        boolean written = simulation.communicator().any(fields.satisfies(series -> series.endsWith(steps)));
        record(simulation.hasSolution() && !written, steps > savedSteps);
    }

    FirstRank<History> history() {
        return history;
    }

    Map<String, Object> profile() {
        return profile.toJson();
    }

    /** Returns the multigrid reports of the steps, and of a last one that failed or was dropped. */
    Map<String, Object> multigrid(boolean failed) {
        if (!simulation.multigridReport().equals(lastLogged)) {
            logMultigrid(simulation.summary().steps() + 1);
        }
        return multigrid.toJson(failed);
    }

    private void logMultigrid(int step) {
        lastLogged = simulation.multigridReport();
        multigrid.add(step, lastLogged);
    }

    double seconds() {
        return busyNanos * 1e-9;
    }

    @Override
    public void close() throws IOException {
        history.close();
    }

    private void record(boolean withFields, boolean withCheckpoint) throws IOException {
        long start = System.nanoTime();
        folder.run(ResultFolder::requirePresent);
        if (withFields) {
            Path file = FieldSeries.write(plan.folder(), steps, simulation.field());
            fields.run(series -> series.list(steps, simulation.field().time(), file));
        }
        if (withCheckpoint) {
            history.run(History::sync);
            checkpoints.save(simulation.checkpoint());
            savedSteps = steps;
            savedAt = System.nanoTime();
        }
        busyNanos += System.nanoTime() - start;
    }
}
