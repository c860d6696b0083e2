package org.rheoslab.flow.adapt;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.internal.DoerflerRule;

/** See {@link Marking#bulk}. */
record Bulk(double fraction) implements Marking {
    Bulk {
        Require.between("the fraction to mark", fraction, 0, 1);
    }

    @Override
    public Mark[] mark(Mesh mesh, double[] errors, double tolerance) {
        double least = DoerflerRule.leastMarked(errors, fraction, errors.length);
        return Arrays.stream(errors)
                .mapToObj(error -> DoerflerRule.reaches(error, least) ? Mark.REFINE : Mark.KEEP)
                .toArray(Mark[]::new);
    }
}
