package org.rheoslab.examples.tutorial;

import java.util.List;
import java.util.stream.Stream;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.multigrid.Level;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.multigrid.Vanka;
import org.rheoslab.multigrid.level.MatrixSink;
import org.rheoslab.nonlinear.newton.LineSearch;
import org.rheoslab.nonlinear.newton.NewtonSettings;

/** A smoother and a line search that take the place of the library's. */
public final class OwnSolverParts {
    private OwnSolverParts() {}

    /** Returns settings that use both, to give to {@code Simulation.Builder.solver}. */
    public static SolverSettings settings() {
        return SolverSettings.defaults()
                .withMultigrid(MultigridSettings.defaults().withSmoother(OwnSolverParts::smoother))
                .withNewton(NewtonSettings.defaults().withLineSearch(OwnSolverParts::length));
    }

    /** Returns a smoother whose step is a coloured Vanka sweep and then an additive one. */
    public static Smoother smoother(Level level) {
        Smoother first = Vanka.colored().create(level);
        Smoother second = Vanka.additive().create(level);
        return new Smoother() {
            @Override
            public void smooth(double[] b, double[] x, boolean xIsZero) {
                first.smooth(b, x, xIsZero);
                second.smooth(b, x, false);
            }

            @Override
            public List<MatrixSink> sinks() {
                return Stream.concat(first.sinks().stream(), second.sinks().stream())
                        .toList();
            }

            @Override
            public void rebuilt() {
                first.rebuilt();
                second.rebuilt();
            }
        };
    }

    /** Halves the step until it no more than doubles the residual; 0 gives up. */
    public static double length(LineSearch.Line line) {
        for (double length = 1; length > 1e-3; length /= 2) {
            if (line.normAt(length) <= 2 * line.startNorm()) {
                return length;
            }
        }
        return 0;
    }
}
