package org.rheoslab.multigrid.cycle;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Timers;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.coarse.CoarseSolver;
import org.rheoslab.multigrid.internal.MatrixSweep;
import org.rheoslab.multigrid.internal.TimeModes;
import org.rheoslab.multigrid.level.CoarseLevel;
import org.rheoslab.multigrid.level.Hierarchy;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.level.Transfer;
import org.rheoslab.multigrid.smoothing.Relaxation;

/** One V-cycle from a zero guess, as an approximate inverse of the finest operator. It is usable after a {@link #rebuild}. */
public final class VCycle implements LinearOperator {
    private final List<Stage> stages = new ArrayList<>();
    private final List<Transfer> transfers;
    private final CoarseSolver coarseSolver;
    private final List<CycleShape.LevelShape> shapes;
    private final Timers.Section transferring;

    /**
     * A level with all that the cycle keeps for it.
     *
     * @param parts what is made from the level's matrix, in the order of rebuilding
     * @param b the right-hand side; the finest level uses the caller's
     * @param x the correction, likewise
     */
    private record Stage(
            SlabLevel level,
            Smoothing smoothing,
            List<SetUp> parts,
            MatrixSweep sweep,
            Timers.Section timer,
            double[] b,
            double[] x) {}

    /**
     * Joins the parts. Collective.
     *
     * @param hierarchy the levels and transfers
     * @param smoothings the steps on each level, finest first
     * @param coarseSolver the solver of the last level, which takes the place of a coarse correction there
     */
    public VCycle(Hierarchy hierarchy, List<Smoothing> smoothings, CoarseSolver coarseSolver) {
        List<SlabLevel> levels = hierarchy.levels();
        if (smoothings.size() != levels.size()) {
            throw new InvalidInputException("there are " + smoothings.size() + " smoothings for " + levels.size()
                    + " levels; give one for each, with Smoothing.none() where the coarse solver is exact");
        }
        this.coarseSolver = coarseSolver;
        transfers = hierarchy.coarser().stream().map(CoarseLevel::transfer).toList();
        Timers timers = hierarchy.finest().resources().timers();
        for (int number = 0; number < levels.size(); number++) {
            SlabLevel level = levels.get(number);
            List<SetUp> parts = new ArrayList<>();
            parts.add(number < transfers.size() ? hierarchy.coarser().get(number) : coarseSolver);
            parts.addAll(smoothings.get(number).distinct());
            List<MatrixSink> sinks = parts.stream()
                    .flatMap(part -> part.sinks().stream())
                    .distinct()
                    .toList();
            int size = number == 0 ? 0 : level.vectors().size();
            stages.add(new Stage(
                    level,
                    smoothings.get(number),
                    parts,
                    new MatrixSweep(level, sinks),
                    timers.section(number == 0 ? "finest smoother" : "coarser levels"),
                    new double[size],
                    new double[size]));
        }
        transferring = timers.section("transfers");
        shapes = stages.stream().map(VCycle::shapeOf).toList();
    }

    /** Brings all parts up to date with the finest level's matrix, in one sweep over each level. Collective. */
    public void rebuild() {
        for (Stage stage : stages) {
            stage.sweep.run();
            stage.parts.forEach(SetUp::rebuilt);
        }
    }

    /** Returns the levels and what is done on each. */
    public CycleShape shape() {
        return new CycleShape(shapes, coarseSolver.describe());
    }

    @Override
    public int size() {
        return stages.get(0).level.vectors().size();
    }

    @Override
    public void apply(double[] b, double[] x) {
        cycle(0, b, x);
    }

    @Override
    public String toString() {
        return "VCycle[" + shape() + "]";
    }

    private void cycle(int number, double[] b, double[] x) {
        Stage stage = stages.get(number);
        List<Relaxation> before = stage.smoothing.before();
        List<Relaxation> after = stage.smoothing.after();
        stage.timer.start();
        try {
            stage.level.vectors().clear(x);
            for (int step = 0; step < before.size(); step++) {
                before.get(step).smooth(b, x, step == 0);
            }
            correct(number, before.isEmpty() ? b : stage.level.defect(b, x), x);
            for (int step = 0; step < after.size(); step++) {
                after.get(step).smooth(b, x, false);
            }
        } finally {
            stage.timer.stop();
        }
    }

    private void correct(int number, double[] defect, double[] x) {
        if (number == transfers.size()) {
            coarseSolver.addCorrection(defect, x);
            return;
        }
        Stage next = stages.get(number + 1);
        transferring.start();
        transfers.get(number).restrict(defect, next.b);
        transferring.stop();
        cycle(number + 1, next.b, next.x);
        transferring.start();
        transfers.get(number).prolongAndAdd(next.x, x);
        transferring.stop();
    }

    private static CycleShape.LevelShape shapeOf(Stage stage) {
        Space space = stage.level.space();
        return new CycleShape.LevelShape(
                space.mesh().partition().globalCellCount(),
                space.element().degree(),
                stage.level.timeNodes() - 1,
                stage.level.vectors().distribution().globalSize(),
                stage.level.timeNodes() > 1
                        && TimeModes.of(stage.level.matrix()).isDiagonal(),
                stage.smoothing.describe());
    }
}
