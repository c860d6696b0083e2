package org.rheoslab.multigrid.smoothing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.rheoslab.core.Require;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.multigrid.internal.Supply;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SlabLevel;

/**
 * Overlapping Schwarz smoothing on patches that hold velocity and pressure at all time nodes:
 * {@code x += omega W sum_K R_K^T (R_K A R_K^T)^-1 R_K (b - A x)}, with {@code W} one over the number of patches that hold
 * an unknown.
 */
public final class PatchSmoother implements Relaxation {
    private static final int POWER_ITERATIONS = 12;
    private static final double DAMPED_LARGEST_EIGENVALUE = 1.39;

    private final SlabLevel level;
    private final OptionalDouble damping;
    private final String description;
    private final List<List<PatchSolves<?>>> colors = new ArrayList<>();
    private final Supply supply;
    private final BatchLoop loop;

    /**
     * Plans the smoother, which is usable once it is {@link #rebuilt}. Collective.
     *
     * @param multiplicative whether the sum is taken colour by colour, with a new defect for each
     * @param damping {@code omega}; if empty, {@code 1.39 / lambda_max} by power iteration, at most 1
     * @param precision the number type in which the inverses are stored
     */
    public PatchSmoother(
            SlabLevel level, PatchRule rule, boolean multiplicative, OptionalDouble damping, Precision<?> precision) {
        damping.ifPresent(omega -> Require.between("damping", omega, 0, 2));
        this.level = level;
        this.damping = damping;
        description = (multiplicative ? "coloured" : "additive") + " Vanka on "
                + (rule instanceof CellPatches.Named ? rule : "custom patches") + ", damping "
                + (damping.isPresent() ? String.valueOf(damping.getAsDouble()) : "estimated");
        loop = new BatchLoop(level.vectors());
        Patches all = Patches.of(level, rule);
        List<PatchAssembly> assemblies = new ArrayList<>();
        for (Patches color : multiplicative ? all.colored() : List.of(all)) {
            PatchSolves<?> solves = new PatchSolves<>(level, color, precision);
            colors.add(List.of(solves));
            assemblies.add(solves.newAssembly());
        }
        supply = CutMatrices.supply(level, all, assemblies);
    }

    @Override
    public List<MatrixSink> sinks() {
        return supply.sinks();
    }

    @Override
    public void rebuilt() {
        supply.complete();
        setDamping(damping.orElse(1));
        if (damping.isEmpty()) {
            setDamping(Math.min(1, DAMPED_LARGEST_EIGENVALUE / largestEigenvalue()));
        }
    }

    @Override
    public void smooth(double[] b, double[] x, boolean xIsZero) {
        for (int color = 0; color < colors.size(); color++) {
            loop.add(colors.get(color), xIsZero && color == 0 ? b : level.defect(b, x), x);
        }
    }

    @Override
    public String describe() {
        return description;
    }

    @Override
    public String toString() {
        return describe();
    }

    private void setDamping(double omega) {
        colors.forEach(color -> color.get(0).setDamping(omega));
    }

    /** Estimates the spectral radius of the undamped smoother times the operator. */
    private double largestEigenvalue() {
        VectorSpace vectors = level.vectors();
        double[] x = vectors.newVector();
        double[] image = vectors.newVector();
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < x.length; i++) {
            x[i] = level.isFixed(i / level.timeNodes()) ? 0 : random.nextDouble(-1, 1);
        }
        double norm = 1;
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            level.operator().apply(x, image);
            vectors.combine(1 / norm, image, 0, image, image);
            vectors.clear(x);
            smooth(image, x, true);
            norm = Math.sqrt(vectors.dot(x, x));
        }
        return norm;
    }
}
