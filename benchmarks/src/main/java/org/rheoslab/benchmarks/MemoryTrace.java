package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Follows the peak resident memory of a run against the steps in its history. */
final class MemoryTrace implements Processes.Watcher {
    private final Path history;
    private final NavigableMap<Integer, Double> peakBySteps = new TreeMap<>();

    MemoryTrace(Path history) {
        this.history = history;
    }

    @Override
    public void look(long processId) throws IOException {
        // In this order, a peak never belongs to a later step than the one it is filed under.
        double peak = Machine.peakMebibytes(processId);
        int steps =
                Files.exists(history) ? Math.max(0, Files.readAllLines(history).size() - 1) : 0;
        if (peak > 0) {
            peakBySteps.merge(steps, peak, Math::max);
        }
    }

    /** Returns the peak of the whole process, in MiB. */
    double peak() throws IOException {
        return peakWithin(Integer.MAX_VALUE);
    }

    /** Returns the peak, in MiB, that was last seen before so many steps had ended. */
    double peakWithin(int steps) throws IOException {
        Map.Entry<Integer, Double> seen = peakBySteps.lowerEntry(steps);
        if (seen == null) {
            throw new IOException("the run's memory was not seen; that needs Linux's /proc");
        }
        return seen.getValue();
    }
}
