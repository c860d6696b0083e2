package org.rheoslab.multigrid.direct;

import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Interruption;
import org.rheoslab.multigrid.internal.ModeSolver;
import org.rheoslab.multigrid.internal.TimeModes.Mode;
import org.rheoslab.multigrid.level.SlabLevel;

/** The factors of one time mode of a level's {@link Elements}, on all processes together. */
final class ModeLu<A> implements ModeSolver {
    private final ElementMatrices<A> matrices;
    private final Communicator communicator;
    private final Multifrontal<A> factors;
    private final @Nullable CutSolver<A> cuts;
    private final int rows;
    private final double[] scales;
    private double leastPivot;

    /** Collective. */
    ModeLu(
            SlabLevel level,
            ElementMatrices<A> matrices,
            Numbers<A> numbers,
            Front[] fronts,
            boolean[] shared,
            Mode shape) {
        this.matrices = matrices;
        communicator = level.vectors().communicator();
        rows = shape.parts() * shape.blocks();
        scales = new double[shared.length * rows];
        factors = new Multifrontal<>(
                fronts,
                shared.length * shape.blocks(),
                numbers,
                shape.parts(),
                level.resources().simd(),
                level.vectors().workers());
        cuts = communicator.size() == 1
                ? null
                : new CutSolver<>(level, shared, shape.blocks(), numbers, shape.parts(), matrices.mostGrowth());
    }

    double leastPivot() {
        return leastPivot;
    }

    @Override
    public void factorize(Mode mode) {
        matrices.select(mode);
        for (int i = 0; i < scales.length; i++) {
            scales[i] = matrices.scales[i / rows];
        }
        Interruption.allowInLocalWork(communicator, this::factorizeOwnCells);
        leastPivot = -communicator.max(-leastPivot);
        if (!(leastPivot > 0)) {
            throw new SingularMatrixException(
                    "the matrix is singular to working precision, or has an entry that is not finite");
        }
        if (cuts != null) {
            leastPivot = Math.min(leastPivot, cuts.factorize(factors.remainder()));
        }
    }

    /** A failure is only noted, so that all processes can fail together. */
    private void factorizeOwnCells() {
        try {
            leastPivot = factors.factorize(matrices);
        } catch (SingularMatrixException e) {
            leastPivot = 0;
        }
    }

    @Override
    public void solve(double[] b, double[] x) {
        // The numbers must be near 1 for the range of float.
        double size = Math.sqrt(communicator.sum(scaledSquares(b)));
        scale(b, size > 0 ? 1 / size : 1);
        double[] added = factors.forward(b, x);
        if (cuts != null) {
            cuts.solve(factors.remainder(), b, added, x);
        }
        factors.backward();
        scale(x, size);
    }

    private double scaledSquares(double[] vector) {
        double squares = 0;
        for (int i = 0; i < vector.length; i++) {
            double value = vector[i] * scales[i];
            squares += value * value;
        }
        return squares;
    }

    private void scale(double[] vector, double factor) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] *= factor * scales[i];
        }
    }
}
