package org.rheoslab.multigrid.cycle;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Preconditioner;
import org.rheoslab.core.Timers;
import org.rheoslab.multigrid.direct.SingularMatrixException;
import org.rheoslab.multigrid.policy.MultigridPolicy;
import org.rheoslab.multigrid.policy.RebuildRule;

/**
 * A {@link VCycle} as the preconditioner of a matrix that changes from solve to solve. The finest defects always use the
 * present operator; a {@link MultigridPolicy} decides when the rest is rebuilt, and when a stronger cycle takes over.
 */
public final class Multigrid implements Preconditioner {
    private static final String SET_UP = "multigrid set-up";

    private final List<Supplier<VCycle>> ladder;
    private final MultigridPolicy policy;
    private final Timers timers;
    private @Nullable VCycle cycle;
    private int rungOfCycle;
    private @Nullable String failure;
    private MultigridReport report = MultigridReport.empty();

    /**
     * Creates the preconditioner. Only the cycle in use is held, and none is made before the first solve.
     *
     * @param ladder makes each cycle, from the usual one to the strongest; with one entry there is no escalation
     * @param rule says when to rebuild
     * @param timers the timers of the levels' resources
     */
    public Multigrid(List<Supplier<VCycle>> ladder, RebuildRule rule, Timers timers) {
        this.ladder = List.copyOf(ladder);
        this.timers = timers;
        policy = new MultigridPolicy(rule, ladder.size());
    }

    /** Returns the policy, which a driver tells of each time step and of any leap in the operator. */
    public MultigridPolicy policy() {
        return policy;
    }

    /** Returns what has been done since the last call. */
    public MultigridReport takeReport() {
        MultigridReport taken = report;
        report = MultigridReport.empty();
        return taken;
    }

    /**
     * Returns the cycle for the finest level as it is now, whose operator must be the given Jacobian. If a direct solve is
     * singular, the result is NaN everywhere and there is a {@link #failure}. The linear solve then fails as any other
     * does, so that a stronger cycle or a shorter step can be tried.
     */
    @Override
    public LinearOperator prepare(LinearOperator jacobian) {
        if (!policy.beginSolve() && cycle != null) {
            return cycle;
        }
        List<Timers.Total> before = timers.totals();
        Timers.Section section = timers.section(SET_UP);
        failure = null;
        section.start();
        try {
            VCycle chosen = cycleOfRung();
            chosen.rebuild();
            policy.rebuilt();
            return chosen;
        } catch (SingularMatrixException e) {
            failure = "a direct solve of multigrid failed: " + e.getMessage();
            return new NoInverse(jacobian.size());
        } finally {
            section.stop();
            record(1, 0, secondsSince(before));
        }
    }

    @Override
    public int patience() {
        return policy.patience();
    }

    @Override
    public boolean isHopeless(int iterations, double reduction, double tolerance) {
        return policy.isHopeless(iterations, reduction, tolerance);
    }

    @Override
    public void linearSolveEnded(int iterations, double reduction) {
        record(0, iterations, Map.of());
        policy.linearSolveEnded(iterations, reduction);
    }

    @Override
    public void nonlinearStepEnded(double reduction) {
        policy.nonlinearStepEnded(reduction);
    }

    @Override
    public boolean strengthen() {
        return policy.linearSolveFailed();
    }

    @Override
    public Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public String toString() {
        return "Multigrid[" + (cycle == null ? "not set up" : cycle) + "]";
    }

    private VCycle cycleOfRung() {
        if (cycle == null || rungOfCycle != policy.rung()) {
            // The old cycle's memory is free before the new one takes its own.
            cycle = null;
            rungOfCycle = policy.rung();
            Timers.Section section = timers.section("hierarchy");
            section.start();
            cycle = ladder.get(rungOfCycle).get();
            section.stop();
        }
        return cycle;
    }

    private void record(int setUps, int iterations, Map<String, Double> seconds) {
        if (cycle != null) {
            report = report.plus(new MultigridReport(
                    List.of(new MultigridReport.CycleUse(rungOfCycle, cycle.shape(), setUps, iterations)),
                    seconds,
                    failure().stream().toList()));
        }
    }

    /** Every section that ran within a set-up is one of its stages, those of a user's parts too. */
    private Map<String, Double> secondsSince(List<Timers.Total> before) {
        Map<String, Double> earlier =
                before.stream().collect(Collectors.toMap(Timers.Total::name, Timers.Total::selfSeconds));
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (Timers.Total total : timers.totals()) {
            if (!before.contains(total)) {
                String stage = total.name().equals(SET_UP) ? "other" : total.name();
                seconds.put(stage, total.selfSeconds() - earlier.getOrDefault(total.name(), 0.0));
            }
        }
        return seconds;
    }

    private record NoInverse(int size) implements LinearOperator {
        @Override
        public void apply(double[] x, double[] y) {
            Arrays.fill(y, Double.NaN);
        }
    }
}
