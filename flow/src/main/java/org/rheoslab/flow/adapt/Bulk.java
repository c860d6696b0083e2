package org.rheoslab.flow.adapt;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;

/** See {@link Marking#bulk}. */
record Bulk(double fraction) implements Marking {
    /** Mirror images differ by the solver's tolerance, and by other amounts on other numbers of processes. */
    private static final double TIE = 1e-3;

    Bulk {
        Require.between("the fraction to mark", fraction, 0, 1);
    }

    @Override
    public Mark[] mark(Mesh mesh, double[] errors, double tolerance) {
        double[] sorted = Arrays.stream(errors).sorted().toArray();
        double missing = fraction * Arrays.stream(sorted).sum();
        int first = sorted.length;
        while (missing > 0 && first > 0) {
            missing -= sorted[--first];
        }
        double least = first == sorted.length ? Double.POSITIVE_INFINITY : (1 - TIE) * sorted[first];
        return Arrays.stream(errors)
                .mapToObj(error -> error > least ? Mark.REFINE : Mark.KEEP)
                .toArray(Mark[]::new);
    }
}
