package org.rheoslab.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.flow.adapt.MeshHistory;
import org.rheoslab.flow.checkpoint.Checkpoint;

/** Collects a run's {@link MeshHistory}, and keeps it in checkpoints. */
final class MeshLog {
    private static final String SAVED = "mesh history";
    private static final int TOTALS = 2;
    private static final int PER_ENTRY = 5;

    private final List<MeshHistory.Entry> entries = new ArrayList<>();
    private int changes;
    private long summedUnknowns;

    /** Returns the log in a checkpoint. One that has none is of a run whose steps all had the same unknowns. */
    static MeshLog from(Checkpoint checkpoint, long unknowns) {
        MeshLog log = new MeshLog();
        if (!checkpoint.hasArray(SAVED)) {
            log.summedUnknowns = checkpoint.steps() * unknowns;
            return log;
        }
        int count = (int) Math.max(0, checkpoint.length(SAVED) - TOTALS) / PER_ENTRY;
        double[] saved = checkpoint.array(SAVED, TOTALS + count * PER_ENTRY);
        log.changes = (int) saved[0];
        log.summedUnknowns = (long) saved[1];
        for (int at = TOTALS; at < saved.length; at += PER_ENTRY) {
            log.entries.add(new MeshHistory.Entry(
                    (int) saved[at], saved[at + 1], (int) saved[at + 2], (long) saved[at + 3], saved[at + 4]));
        }
        return log;
    }

    void solved(long unknowns) {
        summedUnknowns += unknowns;
    }

    void changed() {
        changes++;
    }

    /** Adds an entry, in place of an earlier one for its step. */
    void estimated(MeshHistory.Entry entry) {
        if (!entries.isEmpty() && entries.get(entries.size() - 1).step() == entry.step()) {
            entries.remove(entries.size() - 1);
        }
        entries.add(entry);
    }

    MeshHistory history() {
        return new MeshHistory(entries, changes, summedUnknowns);
    }

    /** A checkpoint holds finite numbers only, so an error without bound is saved as the largest. */
    Checkpoint annotate(Checkpoint checkpoint, Communicator communicator) {
        if (entries.isEmpty() && changes == 0) {
            return checkpoint;
        }
        DoubleStream numbers = DoubleStream.concat(
                DoubleStream.of(changes, (double) summedUnknowns),
                entries.stream()
                        .flatMapToDouble(entry -> DoubleStream.of(
                                entry.step(),
                                entry.time(),
                                entry.cells(),
                                (double) entry.unknowns(),
                                Double.isFinite(entry.error()) ? entry.error() : Double.MAX_VALUE)));
        return checkpoint.withArray(SAVED, communicator.rank() == 0 ? numbers.toArray() : new double[0]);
    }
}
