package org.rheoslab.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.rheoslab.cli.results.FieldSeries;
import org.rheoslab.cli.results.History;
import org.rheoslab.cli.results.MeshTable;
import org.rheoslab.cli.results.MultigridLog;
import org.rheoslab.cli.results.Outputs;
import org.rheoslab.cli.results.ProfileFiles;
import org.rheoslab.cli.results.ResultFolder;
import org.rheoslab.flow.FlowStep;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.Warning;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.checkpoint.CheckpointStore;
import org.rheoslab.flow.result.FlowProfile;
import org.rheoslab.flow.result.WallShearField;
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
    private final @Nullable WallShearField walls;
    private final Map<String, Map<String, double[]>> profiles = new LinkedHashMap<>();
    private final MultigridLog multigrid = new MultigridLog();
    private MultigridReport lastLogged;
    private FirstRank<History> history;
    private FirstRank<FieldSeries> fields;
    private FirstRank<FieldSeries> wallFields;
    private boolean replacing;
    private boolean wallsWritten;
    private int steps;
    private int savedSteps;
    private long savedAt = System.nanoTime();
    private long busyNanos;

    /** Keeps the records of a checkpoint's steps: more than are done if a steady flow is to be solved again. */
    Recorder(
            Plan plan,
            Simulation simulation,
            FirstRank<ResultFolder> folder,
            CheckpointStore checkpoints,
            @Nullable Checkpoint saved)
            throws IOException {
        this.plan = plan;
        this.simulation = simulation;
        this.folder = folder;
        this.checkpoints = checkpoints;
        steps = simulation.summary().steps();
        savedSteps = steps;
        profile = new Profile(simulation);
        lastLogged = simulation.multigridReport();
        walls = wallShear(saved);
        int kept = saved == null ? 0 : saved.steps();
        replacing = kept > steps;
        open(kept);
    }

    private @Nullable WallShearField wallShear(@Nullable Checkpoint saved) {
        Outputs outputs = plan.outputs();
        if (outputs.walls().isEmpty()) {
            return null;
        }
        WallShearField shear = new WallShearField(simulation.field(), outputs.walls(), outputs.averageFrom());
        if (saved != null) {
            shear.restore(saved);
        }
        if (shear.averagedSince()
                > outputs.averageFrom() + 1e-9 * simulation.schedule().end()) {
            simulation.warn(new Warning(
                    Warning.SETTINGS_CHANGED,
                    String.format(
                            Locale.ROOT,
                            "the wall shear stress is averaged from time %.6g and not from %.6g, since the run was resumed"
                                    + " there with other walls or another average_from; start afresh to have all of it",
                            shear.averagedSince(),
                            outputs.averageFrom())));
        }
        return shear;
    }

    private void open(int kept) throws IOException {
        history = folder.map(open -> new History(open, simulation.columns(), kept));
        fields = folder.map(
                open -> new FieldSeries(open, kept, simulation.field().time()));
        wallFields = folder.map(open -> new FieldSeries(
                open, FieldSeries.WALLS, kept, simulation.field().time()));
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
        wallsWritten = false;
        profile.stepEnded();
        logMultigrid(steps);
        history.run(table -> table.append(step));
        if (walls != null) {
            long start = System.nanoTime();
            walls.add(step.solution());
            busyNanos += System.nanoTime() - start;
        }
        record(
                (plan.fieldsEvery() > 0 && steps % plan.fieldsEvery() == 0) || step.isLast(),
                plan.checkpointEvery() > 0 ? steps % plan.checkpointEvery() == 0 : isTimeToSave());
    }

    /** Each mesh of a steady flow is worth a checkpoint. */
    private boolean isTimeToSave() {
        return simulation.schedule().isSteady()
                || simulation.communicator().any(System.nanoTime() - savedAt > DEFAULT_CHECKPOINT_NANOS);
    }

    /** Saves the last completed step, whatever the cadence, and takes its profiles. */
    void end() throws IOException {
        boolean written = simulation.communicator().any(fields.satisfies(series -> series.endsWith(steps)));
        record(simulation.hasSolution() && !written, steps > savedSteps);
        folder.run(open -> MeshTable.write(plan.folder(), simulation.meshHistory()));
        if (simulation.hasSolution()) {
            long start = System.nanoTime();
            // A steady flow's file is made anew after a resume, which may name other walls.
            if (simulation.schedule().isSteady()
                    ? !wallsWritten
                    : !simulation.communicator().any(wallFields.satisfies(series -> series.endsWith(steps)))) {
                recordWalls();
            }
            for (FlowProfile wanted : plan.outputs().profiles()) {
                Map<String, double[]> columns = wanted.measure(simulation.solution());
                profiles.put(wanted.name(), columns);
                folder.run(open -> ProfileFiles.write(plan.folder(), wanted.name(), columns));
            }
            busyNanos += System.nanoTime() - start;
        }
    }

    /** Returns the columns of the profiles that {@link #end} has taken. */
    Map<String, Map<String, double[]>> profiles() {
        return profiles;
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

    private void recordWalls() throws IOException {
        if (walls != null && simulation.hasSolution()) {
            Path file =
                    walls.writeVtu(FieldSeries.file(plan.folder(), FieldSeries.WALLS, steps), simulation.solution());
            wallsWritten = true;
            wallFields.run(series -> series.list(steps, simulation.field().time(), file));
        }
    }

    private void record(boolean withFields, boolean withCheckpoint) throws IOException {
        long start = System.nanoTime();
        folder.run(ResultFolder::requirePresent);
        if (withFields) {
            Path file = FieldSeries.write(plan.folder(), steps, simulation.field());
            fields.run(series -> series.list(steps, simulation.field().time(), file));
            recordWalls();
        }
        if (withCheckpoint) {
            history.run(History::sync);
            checkpoints.save(walls == null ? simulation.checkpoint() : walls.addTo(simulation.checkpoint()));
            folder.run(open -> MeshTable.write(plan.folder(), simulation.meshHistory()));
            savedSteps = steps;
            savedAt = System.nanoTime();
        }
        busyNanos += System.nanoTime() - start;
    }
}
