package org.rheoslab.multigrid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Timers;

/** One V-cycle from a zero guess. Below the last level lies its {@link CoarseBasis}. */
final class VCycle implements LinearOperator {
    private final Hierarchy hierarchy;
    private final MultigridSettings settings;
    /** One for each level, but none for a last level that is solved whole. */
    private final List<Smoother> smoothers;

    /** The solves in thin layers, by the number of each level that has any. */
    private final Map<Integer, LayerCorrection> layers = new TreeMap<>();

    private final CoarseSolver coarseSolver;
    private final double[][] rightHandSides;
    private final double[][] corrections;
    private final Timers.Section smoothing;
    private final Timers.Section coarseLevels;
    private final Timers.Section coarseSolve;
    private final Timers.Section factorizing;
    private final Timers.Section transferring;

    VCycle(Hierarchy hierarchy, MultigridSettings settings, Timers timers) {
        this.hierarchy = hierarchy;
        this.settings = settings;
        List<Level> levels = hierarchy.levels;
        smoothers = levels.subList(0, levels.size() - (hierarchy.coarseBasis.isWhole() ? 1 : 0)).stream()
                .map(settings.smoother()::create)
                .toList();
        for (int number = 0; settings.solvesThinLayers() && number < smoothers.size(); number++) {
            Level level = levels.get(number);
            CoarseBasis thin = ThinLayers.of(level, hierarchy.pressureFloats());
            if (thin != null) {
                layers.put(number, new LayerCorrection(level, thin));
            }
        }
        coarseSolver = new CoarseSolver(hierarchy.coarsest(), hierarchy.coarseBasis);
        rightHandSides = new double[levels.size()][];
        Arrays.setAll(
                rightHandSides,
                i -> new double
                        [i + 1 < levels.size() ? levels.get(i + 1).vectors().size() : coarseSolver.size()]);
        corrections = Arrays.stream(rightHandSides).map(double[]::clone).toArray(double[][]::new);
        smoothing = timers.section("finest smoother");
        coarseLevels = timers.section("coarser levels");
        coarseSolve = timers.section("coarse solve");
        factorizing = timers.section("coarse factorization");
        transferring = timers.section("transfers");
    }

    void rebuild() {
        hierarchy.rebuild();
        factorizing.start();
        try {
            coarseSolver.factorize();
        } finally {
            factorizing.stop();
        }
        smoothers.forEach(Smoother::rebuilt);
        layers.values().forEach(LayerCorrection::factorize);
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
        boolean direct = number == hierarchy.levels.size();
        Timers.Section section = direct ? coarseSolve : number == 0 ? smoothing : coarseLevels;
        boolean timed = number <= 1 || direct;
        if (timed) {
            section.start();
        }
        if (direct) {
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
        Transfer transfer = hierarchy.transfers.get(number);
        int preSteps = number < smoothers.size() ? settings.preSteps() : 0;
        level.vectors().clear(x);
        for (int step = 0; step < preSteps; step++) {
            smoothers.get(number).smooth(b, x, step == 0);
        }
        if (preSteps > 0) {
            level.defect(b, x, level.defectRoom());
        }
        transferring.start();
        transfer.restrict(preSteps > 0 ? level.defectRoom() : b, rightHandSides[number]);
        transferring.stop();
        cycle(number + 1, rightHandSides[number], corrections[number]);
        transferring.start();
        transfer.prolongAndAdd(corrections[number], x);
        transferring.stop();
        LayerCorrection layer = layers.get(number);
        if (layer != null) {
            layer.correct(b, x);
        }
        for (int step = 0; number < smoothers.size() && step < settings.postSteps(); step++) {
            smoothers.get(number).smooth(b, x, false);
        }
    }
}
