package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Timers;

/** One V-cycle from a zero guess. */
final class VCycle implements LinearOperator {
    private final Hierarchy hierarchy;
    private final MultigridSettings settings;
    private final List<Smoother> smoothers;
    private final CoarseSolver coarseSolver;
    private final double[][] rightHandSides;
    private final double[][] corrections;
    private final Timers.Section smoothing;
    private final Timers.Section coarseLevels;
    private final Timers.Section coarseSolve;
    private final Timers.Section transferring;

    VCycle(Hierarchy hierarchy, MultigridSettings settings, Timers timers) {
        this.hierarchy = hierarchy;
        this.settings = settings;
        List<Level> levels = hierarchy.levels;
        smoothers = levels.subList(0, hierarchy.transfers.size()).stream()
                .map(settings.smoother()::create)
                .toList();
        coarseSolver = new CoarseSolver(hierarchy.coarsest(), hierarchy.coarseBasis);
        rightHandSides = new double[smoothers.size()][];
        Arrays.setAll(
                rightHandSides,
                i -> new double
                        [i + 1 < levels.size() ? levels.get(i + 1).vectors().size() : coarseSolver.size()]);
        corrections = Arrays.stream(rightHandSides).map(double[]::clone).toArray(double[][]::new);
        smoothing = timers.section("finest smoother");
        coarseLevels = timers.section("coarser levels");
        coarseSolve = timers.section("coarse solve");
        transferring = timers.section("transfers");
    }

    void rebuild() {
        hierarchy.rebuild();
        coarseSolver.factorize();
        smoothers.forEach(Smoother::rebuilt);
    }

    @Override
    public int size() {
        return hierarchy.levels.get(0).vectors().size();
    }

    @Override
    public void apply(double[] b, double[] x) {
        cycle(0, b, x);
    }

    private void cycle(int number, double[] b, double[] x) {
        Timers.Section section = number == smoothers.size() ? coarseSolve : number == 0 ? smoothing : coarseLevels;
        boolean timed = number <= 1 || number == smoothers.size();
        if (timed) {
            section.start();
        }
        if (number == smoothers.size()) {
            coarseSolver.apply(b, x);
        } else {
            smoothAndCorrect(number, b, x);
        }
        if (timed) {
            section.stop();
        }
    }

    private void smoothAndCorrect(int number, double[] b, double[] x) {
        Level level = hierarchy.levels.get(number);
        Smoother smoother = smoothers.get(number);
        Transfer transfer = hierarchy.transfers.get(number);
        level.vectors().clear(x);
        for (int step = 0; step < settings.preSteps(); step++) {
            smoother.smooth(b, x, step == 0);
        }
        if (settings.preSteps() > 0) {
            level.defect(b, x, level.defectRoom());
        }
        transferring.start();
        transfer.restrict(settings.preSteps() > 0 ? level.defectRoom() : b, rightHandSides[number]);
        transferring.stop();
        cycle(number + 1, rightHandSides[number], corrections[number]);
        transferring.start();
        transfer.prolongAndAdd(corrections[number], x);
        transferring.stop();
        for (int step = 0; step < settings.postSteps(); step++) {
            smoother.smooth(b, x, false);
        }
    }
}
