package org.rheoslab.multigrid;

import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;

/** One level of the hierarchy, as a {@link Smoother.Factory} gets it. */
public final class Level implements SlabLevel {
    private final SlabLevel level;

    private Level(SlabLevel level) {
        this.level = level;
    }

    /** Returns a view of any level, for a {@link Smoother.Factory}. */
    public static Level of(SlabLevel level) {
        return level instanceof Level same ? same : new Level(level);
    }

    @Override
    public Space space() {
        return level.space();
    }

    @Override
    public int timeNodes() {
        return level.timeNodes();
    }

    @Override
    public VectorSpace vectors() {
        return level.vectors();
    }

    @Override
    public LinearOperator operator() {
        return level.operator();
    }

    @Override
    public KroneckerSum matrix() {
        return level.matrix();
    }

    @Override
    public boolean isFixed(int dof) {
        return level.isFixed(dof);
    }

    @Override
    public boolean pressureFloats() {
        return level.pressureFloats();
    }

    @Override
    public Resources resources() {
        return level.resources();
    }

    @Override
    public double[] defect(double[] b, double[] x) {
        return level.defect(b, x);
    }

    /** Overwrites {@code defect} with {@code b - A x}. */
    public void defect(double[] b, double[] x, double[] defect) {
        operator().apply(x, defect);
        vectors().combine(1, b, -1, defect, defect);
    }

    @Override
    public String toString() {
        return level.toString();
    }
}
