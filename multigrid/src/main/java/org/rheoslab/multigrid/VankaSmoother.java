package org.rheoslab.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.fem.matrixfree.BatchLoop;
import org.rheoslab.fem.space.Element;

/** {@link Vanka} smoothing on one level. */
final class VankaSmoother implements Smoother {
    private static final int POWER_ITERATIONS = 12;
    private static final double DAMPED_LARGEST_EIGENVALUE = 1.39;

    private final Level level;
    private final Vanka settings;
    private final List<List<PatchSolves<?>>> colors = new ArrayList<>();
    private final BatchLoop loop;
    private final double[] defect;

    VankaSmoother(Level level, Vanka settings) {
        this.level = level;
        this.settings = settings;
        loop = new BatchLoop(level.vectors());
        defect = level.defectRoom();
        boolean continuous = level.space().element().pressure() == Element.Pressure.CONTINUOUS;
        Patches all = Patches.of(level, continuous ? PatchShape.VERTEX_STAR : settings.patches());
        Precision<?> precision = settings.doublePrecision() ? Precision.DOUBLE : Precision.FLOAT;
        List<PatchAssembly> assemblies = new ArrayList<>();
        for (Patches color : settings.multiplicative() ? all.colored() : List.of(all)) {
            PatchSolves<?> solves = new PatchSolves<>(level, color, precision);
            colors.add(List.of(solves));
            assemblies.add(solves.newAssembly());
            level.beforeSweep.add(() -> solves.beginRebuild(TimeModes.of(level.terms)));
        }
        CutMatrices cut = new CutMatrices(level, all, assemblies);
        level.sinks.addAll(assemblies);
        level.sinks.add(cut);
        level.afterSweep.add(cut::deliver);
    }

    @Override
    public void smooth(double[] b, double[] x, boolean xIsZero) {
        for (int color = 0; color < colors.size(); color++) {
            boolean defectIsB = xIsZero && color == 0;
            if (!defectIsB) {
                level.defect(b, x, defect);
            }
            loop.add(colors.get(color), defectIsB ? b : defect, x);
        }
    }

    @Override
    public void rebuilt() {
        setDamping(settings.damping().orElse(1));
        if (settings.damping().isEmpty()) {
            setDamping(Math.min(1, DAMPED_LARGEST_EIGENVALUE / largestEigenvalue()));
        }
    }

    private void setDamping(double damping) {
        colors.forEach(color -> color.get(0).setDamping(damping));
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
