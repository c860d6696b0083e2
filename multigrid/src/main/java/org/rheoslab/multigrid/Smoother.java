package org.rheoslab.multigrid;

import java.util.List;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.smoothing.Relaxation;

/**
 * Damps the part of the error that the next coarser level cannot represent. It can read the level's {@linkplain
 * Level#forEachLocalMatrix local matrices} when it is {@link #rebuilt}, or take them through its {@link #sinks}.
 */
@FunctionalInterface
public interface Smoother extends Relaxation {
    @Override
    void smooth(double[] b, double[] x, boolean xIsZero);

    @Override
    default void rebuilt() {}

    /** Returns a smoother that does all that a relaxation does. */
    static Smoother of(Relaxation relaxation) {
        return new Smoother() {
            @Override
            public void smooth(double[] b, double[] x, boolean xIsZero) {
                relaxation.smooth(b, x, xIsZero);
            }

            @Override
            public List<MatrixSink> sinks() {
                return relaxation.sinks();
            }

            @Override
            public void rebuilt() {
                relaxation.rebuilt();
            }

            @Override
            public String describe() {
                return relaxation.describe();
            }
        };
    }

    /** Makes the smoother of each level. */
    @FunctionalInterface
    interface Factory {
        /** Returns a smoother for the level, whose operator is first usable when {@link #rebuilt} is called. */
        Smoother create(Level level);
    }
}
