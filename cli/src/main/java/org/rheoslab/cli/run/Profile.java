package org.rheoslab.cli.run;

import static java.util.Map.entry;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rheoslab.cli.json.Json;
import org.rheoslab.core.Timers;
import org.rheoslab.flow.Simulation;

/** Where the solver spent its time: by part, and in the last steps, which are free of start-up and warm-up. */
final class Profile {
    private static final int KEPT_STEPS = 32;

    private final Simulation simulation;
    private final Deque<Double> lastSteps = new ArrayDeque<>();
    private double solveSeconds;

    Profile(Simulation simulation) {
        this.simulation = simulation;
        solveSeconds = simulation.summary().solveSeconds();
    }

    void stepEnded() {
        double total = simulation.summary().solveSeconds();
        lastSteps.addLast(total - solveSeconds);
        solveSeconds = total;
        if (lastSteps.size() > KEPT_STEPS) {
            lastSteps.removeFirst();
        }
    }

    /** Returns the most that the heap has held, less its parts for young objects, which are nearly all garbage. */
    private static long peakOfLastingHeap() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
                .mapToLong(pool -> pool.getPeakUsage().getUsed())
                .sum();
    }

    Map<String, Object> toJson() {
        Map<String, Object> timers = new LinkedHashMap<>();
        for (Timers.Total part : simulation.timers().totals()) {
            timers.put(
                    part.name(),
                    Json.object(
                            entry("calls", part.count()),
                            entry("seconds", part.seconds()),
                            entry("self_seconds", part.selfSeconds())));
        }
        return Json.object(
                entry(
                        "memory",
                        Json.object(
                                entry("estimate", simulation.estimatedBytes()), entry("peak", peakOfLastingHeap()))),
                entry("timers", timers),
                entry("last_step_seconds", List.copyOf(lastSteps)));
    }
}
