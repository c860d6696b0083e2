package org.rheoslab.multigrid;

/** The step {@code x += R^T (R A R^T)^-1 R (b - A x)}, where {@code R} picks the unknowns of the {@link ThinLayers}. */
final class LayerCorrection {
    private final Level level;
    private final Transfer transfer;
    private final CoarseSolver solver;
    private final double[] rightHandSide;
    private final double[] correction;

    LayerCorrection(Level level, CoarseBasis layers) {
        this.level = level;
        transfer = SpaceTransfer.toGathered(level, layers);
        solver = new CoarseSolver(level, layers);
        rightHandSide = new double[solver.size()];
        correction = new double[solver.size()];
    }

    void correct(double[] b, double[] x) {
        level.defect(b, x, level.defectRoom());
        transfer.restrict(level.defectRoom(), rightHandSide);
        solver.apply(rightHandSide, correction);
        transfer.prolongAndAdd(correction, x);
    }

    void factorize() {
        solver.factorize();
    }
}
