package org.rheoslab.multigrid.coarse;

import java.util.List;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.smoothing.Relaxation;

/** The step {@code x += R^T (R A R^T)^-1 R (b - A x)}, where {@code R} picks the unknowns of the {@link ThinLayers}. */
record LayerCorrection(SlabLevel level, DirectSolver solver) implements Relaxation {
    @Override
    public void smooth(double[] b, double[] x, boolean xIsZero) {
        solver.addCorrection(xIsZero ? b : level.defect(b, x), x);
    }

    @Override
    public List<MatrixSink> sinks() {
        return solver.sinks();
    }

    @Override
    public void rebuilt() {
        solver.rebuilt();
    }

    @Override
    public String describe() {
        return solver.describe();
    }
}
