package org.rheoslab.multigrid.cycle;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a multigrid preconditioner did over some time, such as one step.
 *
 * @param cycles each cycle that was used, in the order of first use; there are several after an escalation
 * @param setUpSeconds the wall time of each stage of the set-ups, which add up to the whole; empty if there was none
 * @param failures why set-ups failed, each reason once, fit to show to a user
 */
public record MultigridReport(List<CycleUse> cycles, Map<String, Double> setUpSeconds, List<String> failures) {
    private static final MultigridReport EMPTY = new MultigridReport(List.of(), Map.of(), List.of());

    /** Copies the collections. */
    public MultigridReport {
        cycles = List.copyOf(cycles);
        setUpSeconds = Collections.unmodifiableMap(new LinkedHashMap<>(setUpSeconds));
        failures = List.copyOf(failures);
    }

    /** Returns the report of no work. */
    public static MultigridReport empty() {
        return EMPTY;
    }

    /** Returns the number of set-ups of all cycles. */
    public int setUps() {
        return cycles.stream().mapToInt(CycleUse::setUps).sum();
    }

    /** Returns the report of this work and then some later work. */
    public MultigridReport plus(MultigridReport later) {
        Map<Map.Entry<Integer, CycleShape>, CycleUse> uses = new LinkedHashMap<>();
        Stream.concat(cycles.stream(), later.cycles.stream())
                .forEach(use -> uses.merge(Map.entry(use.rung, use.shape), use, CycleUse::plus));
        Map<String, Double> seconds = new LinkedHashMap<>(setUpSeconds);
        later.setUpSeconds.forEach((stage, time) -> seconds.merge(stage, time, Double::sum));
        return new MultigridReport(
                List.copyOf(uses.values()),
                seconds,
                Stream.concat(failures.stream(), later.failures.stream())
                        .distinct()
                        .toList());
    }

    /**
     * The use of one cycle.
     *
     * @param rung its place on the ladder of escalation; 0 is the cycle that the settings describe
     * @param shape its levels, smoothers and coarse solver
     * @param setUps how often it was rebuilt, failures included
     * @param iterations the iterations of the linear solves that it served
     */
    public record CycleUse(int rung, CycleShape shape, int setUps, long iterations) {
        private CycleUse plus(CycleUse other) {
            return new CycleUse(rung, shape, setUps + other.setUps, iterations + other.iterations);
        }
    }
}
