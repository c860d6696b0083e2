package org.rheoslab.flow.adapt;

import java.util.Arrays;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Mesh;

/** See {@link Marking#equidistribution}. */
record Equidistribution(int order) implements Marking {
    Equidistribution {
        Require.atLeast("the order of the error", order, 1);
    }

    @Override
    public Mark[] mark(Mesh mesh, double[] errors, double tolerance) {
        double share = tolerance / Math.sqrt(errors.length);
        double growth = Math.pow(2, order + mesh.dimension() / 2.0);
        return Arrays.stream(errors)
                .mapToObj(error -> error > share ? Mark.REFINE : growth * error < share ? Mark.COARSEN : Mark.KEEP)
                .toArray(Mark[]::new);
    }
}
