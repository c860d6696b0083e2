package org.rheoslab.cli.results;

import static java.util.Map.entry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rheoslab.cli.json.Json;
import org.rheoslab.multigrid.cycle.CycleShape;
import org.rheoslab.multigrid.cycle.MultigridReport;

/** Collects the multigrid reports of a run's steps for {@code summary.json}. */
public final class MultigridLog {
    /** More steps would make the file too long to read. */
    private static final int KEPT_STEPS = 1000;

    /** The summary of a failed run must stay small, since a full disk may be the cause. */
    private static final int STEPS_BEFORE_A_FAILURE = 5;

    /** Each mesh of an adaptive run has cycles of its own. */
    private static final int MOST_SHAPES = 16;

    private final Deque<Step> steps = new ArrayDeque<>();
    private MultigridReport total = MultigridReport.empty();

    private record Step(int number, MultigridReport report) {}

    /** Adds a step's report. */
    public void add(int step, MultigridReport report) {
        total = withFewShapes(total.plus(report));
        steps.addLast(new Step(step, report));
        if (steps.size() > KEPT_STEPS) {
            steps.removeFirst();
        }
    }

    /** Returns the totals, with each cycle's parts, and the steps, which name their cycles by rung. */
    public Map<String, Object> toJson(boolean failed) {
        Map<String, Object> json = toJson(total, true);
        json.put(
                "steps",
                steps.stream()
                        .skip(failed ? Math.max(0, steps.size() - STEPS_BEFORE_A_FAILURE) : 0)
                        .map(MultigridLog::toJson)
                        .toList());
        return json;
    }

    /** Counts the cycles of each rung, once there are too many, under the shape of its last. */
    private static MultigridReport withFewShapes(MultigridReport report) {
        if (report.cycles().size() <= MOST_SHAPES) {
            return report;
        }
        Map<Integer, MultigridReport.CycleUse> byRung = new LinkedHashMap<>();
        report.cycles()
                .forEach(use -> byRung.merge(
                        use.rung(),
                        use,
                        (earlier, later) -> new MultigridReport.CycleUse(
                                later.rung(),
                                later.shape(),
                                earlier.setUps() + later.setUps(),
                                earlier.iterations() + later.iterations())));
        return new MultigridReport(List.copyOf(byRung.values()), report.setUpSeconds(), report.failures());
    }

    private static Map<String, Object> toJson(Step step) {
        Map<String, Object> json = Json.object(entry("step", step.number));
        json.putAll(toJson(step.report, false));
        return json;
    }

    private static Map<String, Object> toJson(MultigridReport report, boolean withParts) {
        Map<String, Object> seconds = new LinkedHashMap<>();
        report.setUpSeconds()
                .forEach((stage, time) ->
                        seconds.put(stage.toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"), time));
        return Json.object(
                entry(
                        "cycles",
                        report.cycles().stream()
                                .map(use -> toJson(use, withParts))
                                .toList()),
                entry("setup_seconds", seconds),
                entry("failures", report.failures()));
    }

    private static Map<String, Object> toJson(MultigridReport.CycleUse use, boolean withParts) {
        Map<String, Object> json = Json.object(
                entry("rung", use.rung()), entry("setups", use.setUps()), entry("iterations", use.iterations()));
        if (withParts) {
            json.put(
                    "levels",
                    use.shape().levels().stream().map(MultigridLog::toJson).toList());
            json.put("coarse_solver", use.shape().coarseSolver());
        }
        return json;
    }

    private static Map<String, Object> toJson(CycleShape.LevelShape level) {
        return Json.object(
                entry("cells", level.cells()),
                entry("space_degree", level.spaceDegree()),
                entry("time_degree", level.timeDegree()),
                entry("dofs", level.unknowns()),
                entry("splits_in_time", level.splitsInTime()),
                entry("smoothing", level.smoothing()));
    }
}
