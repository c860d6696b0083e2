package org.rheoslab.multigrid.internal;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.multigrid.level.KroneckerSum;
import org.rheoslab.multigrid.level.LocalMatrix;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.multigrid.level.SetUp;
import org.rheoslab.multigrid.level.SlabLevel;

/** The sinks of one {@link SetUp}, which get a sweep of their own if the cycle's has not reached them. */
public final class Supply {
    private final SlabLevel level;
    private final List<MatrixSink> sinks;
    private @Nullable MatrixSweep ownSweep;
    private boolean filled;

    /** Takes sinks of the level's matrix. */
    public Supply(SlabLevel level, List<? extends MatrixSink> sinks) {
        this.level = level;
        this.sinks = Stream.<MatrixSink>concat(sinks.stream(), Stream.of(new Witness()))
                .toList();
    }

    /** Returns the {@link SetUp#sinks}. */
    public List<MatrixSink> sinks() {
        return sinks;
    }

    /** Fills the sinks, unless a sweep has done so since the last call. Collective. */
    public void complete() {
        if (!filled) {
            if (ownSweep == null) {
                ownSweep = new MatrixSweep(level, sinks);
            }
            ownSweep.run();
        }
        filled = false;
    }

    /** Takes nothing, and notes that a sweep has ended. */
    private final class Witness implements MatrixSink {
        @Override
        public KroneckerSum source() {
            return level.matrix();
        }

        @Override
        public boolean needs(int part, LocalMatrices set, int item) {
            return false;
        }

        @Override
        public void add(int part, LocalMatrix matrix) {}

        @Override
        public void end() {
            filled = true;
        }

        @Override
        public String stage() {
            return sinks.get(0).stage();
        }
    }
}
