package org.rheoslab.multigrid.coarse;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.solver.DiagonalOperator;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.multigrid.internal.ModeSolver;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Solves one time mode on the first of the {@link HatLevels}, roughly: by a few iterations of GMRES with a V-cycle through
 * the others. So the cycle of the mesh sees about the same coarse solve however many levels there are.
 */
final class AlgebraicCycle implements ModeSolver, LinearOperator {
    private static final double TOLERANCE = 0.1;
    private static final int MOST_ITERATIONS = 10;

    private final SharedMatrix first;
    private final List<Stage> stages = new ArrayList<>();
    private final GatheredLu last;
    private final double[] weights;
    private final Fgmres krylov;
    private final double[] rightHandSide;
    private final double[] solution;

    /** A level that is smoothed, with the vectors of the next one. */
    private record Stage(
            SharedMatrix matrix,
            IncompleteLu smoother,
            AlgebraicTransfer transfer,
            double[] defect,
            double[] coarseB,
            double[] coarseX) {}

    /** Collective. The matrix is filled by others, and has so many unknowns for each spatial function. */
    AlgebraicCycle(SlabLevel level, SharedMatrix first, List<HatLevels.Step> steps, int blocks) {
        this.first = first;
        SharedMatrix matrix = first;
        for (HatLevels.Step spatial : steps) {
            HatLevels.Step step = spatial.repeated(blocks);
            AlgebraicTransfer transfer = new AlgebraicTransfer(matrix, step.prolongation(), step.pressures(), blocks);
            VectorSpace coarse = transfer.coarse.vectors;
            stages.add(new Stage(
                    matrix,
                    new IncompleteLu(matrix),
                    transfer,
                    matrix.vectors.newVector(),
                    coarse.newVector(),
                    coarse.newVector()));
            matrix = transfer.coarse;
        }
        last = new GatheredLu(level, matrix, blocks);
        weights = first.vectors.newVector();
        rightHandSide = first.vectors.newVector();
        solution = first.vectors.newVector();
        krylov = new Fgmres(
                Norm.weighted(first.vectors, new DiagonalOperator(weights)), MOST_ITERATIONS, MOST_ITERATIONS);
    }

    @Override
    public void factorize(Mode mode) {
        for (Stage stage : stages) {
            stage.smoother.factorize();
            stage.transfer.project(stage.smoother);
        }
        for (int i = 0; !stages.isEmpty() && i < first.vectors.owned(); i++) {
            double size = stages.get(0).smoother.modulus(i / first.parts);
            weights[i] = size == 0 ? 0 : 1 / size;
        }
        last.factorize();
    }

    /** The vectors hold the owned unknowns alone. */
    @Override
    public void solve(double[] b, double[] x) {
        if (stages.isEmpty()) {
            last.solve(b, x);
            return;
        }
        System.arraycopy(b, 0, rightHandSide, 0, b.length);
        krylov.trySolve(first, this, rightHandSide, solution, TOLERANCE);
        System.arraycopy(solution, 0, x, 0, x.length);
    }

    @Override
    public int size() {
        return first.size();
    }

    @Override
    public void apply(double[] b, double[] x) {
        cycle(0, b, x);
    }

    private void cycle(int number, double[] b, double[] x) {
        if (number == stages.size()) {
            last.solve(b, x);
            return;
        }
        Stage stage = stages.get(number);
        VectorSpace vectors = stage.matrix.vectors;
        vectors.copy(b, x);
        stage.smoother.solve(x);
        stage.transfer.restrict(defect(stage, b, x), stage.coarseB);
        cycle(number + 1, stage.coarseB, stage.coarseX);
        stage.transfer.prolongAndAdd(stage.coarseX, x);
        stage.smoother.solve(defect(stage, b, x));
        vectors.combine(1, x, 1, stage.defect, x);
    }

    private static double[] defect(Stage stage, double[] b, double[] x) {
        stage.matrix.apply(x, stage.defect);
        stage.matrix.vectors.combine(1, b, -1, stage.defect, stage.defect);
        return stage.defect;
    }
}
