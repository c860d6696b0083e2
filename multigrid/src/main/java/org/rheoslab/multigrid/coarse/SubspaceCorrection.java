package org.rheoslab.multigrid.coarse;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.rheoslab.core.Timers;
import org.rheoslab.multigrid.internal.ModalInverse;
import org.rheoslab.multigrid.level.SlabLevel;

/** The correction {@code x += P A_c^-1 P^T defect} from a subspace of a level, with its timers. Collective. */
final class SubspaceCorrection {
    private final ModalInverse inverse;
    private final BiConsumer<double[], double[]> restrict;
    private final BiConsumer<double[], double[]> prolongAndAdd;
    private final double[] rightHandSide;
    private final double[] correction;
    private final Timers.Section factorizing;
    private final Timers.Section solving;
    private final Timers.Section transferring;

    /** Takes the length of a vector in the subspace, and transfers that read their first argument. */
    SubspaceCorrection(
            SlabLevel level,
            ModalInverse inverse,
            int length,
            BiConsumer<double[], double[]> restrict,
            BiConsumer<double[], double[]> prolongAndAdd) {
        this.inverse = inverse;
        this.restrict = restrict;
        this.prolongAndAdd = prolongAndAdd;
        rightHandSide = new double[length];
        correction = new double[length];
        Timers timers = level.resources().timers();
        factorizing = timers.section("coarse factorization");
        solving = timers.section("coarse solve");
        transferring = timers.section("transfers");
    }

    void factorize() {
        factorizing.start();
        try {
            inverse.factorize();
        } finally {
            factorizing.stop();
        }
    }

    void add(double[] defect, double[] x) {
        transferring.start();
        restrict.accept(defect, rightHandSide);
        transferring.stop();
        solving.start();
        try {
            Arrays.fill(correction, 0);
            inverse.addSolution(rightHandSide, correction);
        } finally {
            solving.stop();
        }
        transferring.start();
        prolongAndAdd.accept(correction, x);
        transferring.stop();
    }
}
