package org.rheoslab.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.rheoslab.cli.results.FieldSeries;
import org.rheoslab.cli.results.History;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.checkpoint.CheckpointStore;

/** Writes each step's row, then its fields, then its checkpoint, so that a checkpoint has all that comes before it. */
final class Recorder implements Closeable {
    private static final long DEFAULT_CHECKPOINT_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Plan plan;
    private final Simulation simulation;
    private final ResultFolder folder;
    private final CheckpointStore checkpoints;
    private final History history;
    private final FieldSeries fields;
    private final Profile profile;
    private int steps;
    private int savedSteps;
    private long savedAt = System.nanoTime();
    private long busyNanos;

    Recorder(Plan plan, Simulation simulation, ResultFolder folder, CheckpointStore checkpoints) throws IOException {
        this.plan = plan;
        this.simulation = simulation;
        this.folder = folder;
        this.checkpoints = checkpoints;
        steps = simulation.summary().steps();
        savedSteps = steps;
        profile = new Profile(simulation);
        history = new History(folder, simulation.columns(), steps);
        fields = new FieldSeries(folder, steps, simulation.summary().time());
    }

    void begin() throws IOException {
        if (steps == 0 && !simulation.schedule().isSteady()) {
            record(true, false);
        }
    }

    void stepEnded(FlowStep step) throws IOException {
        steps = step.number();
        profile.stepEnded();
        history.append(step);
        record(
                (plan.fieldsEvery() > 0 && steps % plan.fieldsEvery() == 0) || step.isLast(),
                plan.checkpointEvery() > 0
                        ? steps % plan.checkpointEvery() == 0
                        : System.nanoTime() - savedAt > DEFAULT_CHECKPOINT_NANOS);
    }

    /** Saves the last completed step, whatever the cadence. */
    void end() throws IOException {
        record(steps > 0 && !fields.endsWith(steps), steps > savedSteps);
    }

    History history() {
        return history;
    }

    Map<String, Object> profile() {
        return profile.toJson();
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
        folder.requirePresent();
        if (withFields) {
            fields.append(steps, simulation.field());
        }
        if (withCheckpoint) {
            history.sync();
            checkpoints.save(simulation.checkpoint());
            savedSteps = steps;
            savedAt = System.nanoTime();
        }
        busyNanos += System.nanoTime() - start;
    }
}
