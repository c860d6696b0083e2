package org.rheoslab.flow.discrete;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Timers;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.MultigridSettings;

/**
 * A steady flow on a parent mesh, as the first guess on a finer one. The long way from rest is then gone where it is
 * cheap, and the finest mesh needs only the last few iterations.
 *
 * @param values the flow, in the fine space
 * @param softness that of the fluid for which it was found; see {@link SteadySolver}
 */
record CoarseGuess(double[] values, double softness) {
    /** A mesh of fewer cells resolves too little to be of use. */
    private static final int LEAST_CELLS = 200;

    /** The parent of a locally refined mesh may have nearly all its cells. One with more than this part saves too little. */
    private static final double MOST_CELLS = 0.4;

    /** The flows of two meshes differ by more than this. */
    private static final double ERROR_TOLERANCE = 3e-3;

    /** A solve that takes more is better left to continuation. */
    private static final int MOST_ITERATIONS = 20;

    /** Returns the guess, unless there is no such mesh or nothing is found on it. Collective. */
    static Optional<CoarseGuess> of(FlowSystem fine) {
        int ranks = fine.vectors().communicator().size();
        double most = MOST_CELLS * fine.space().mesh().partition().globalCellCount();
        Optional<FlowProblem> problem = fine.flow().withLaw(fine.law()).onParentMesh();
        while (problem.isPresent() && problem.get().mesh().cellCount() > most) {
            problem = problem.get().onParentMesh();
        }
        problem = problem.filter(coarse -> coarse.mesh().cellCount() >= Math.max(LEAST_CELLS, ranks));
        if (problem.isEmpty()) {
            return Optional.empty();
        }
        Timers.Section section = fine.timers().section("coarser meshes");
        section.start();
        try {
            return solve(problem.get(), fine);
        } catch (InvalidInputException e) {
            // Data may be undefined at a point that only the coarse mesh has. Other ranks would not know of it.
            if (ranks > 1) {
                throw e;
            }
            return Optional.empty();
        } finally {
            section.stop();
        }
    }

    private static Optional<CoarseGuess> solve(FlowProblem problem, FlowSystem fine) {
        SolverSettings settings = fine.settings();
        // Parts of multigrid that the caller made are for the caller's mesh.
        MultigridSettings usual = MultigridSettings.defaults()
                .withMemoryBudget(settings.multigrid().memoryBudget());
        FlowSystem coarse = fine.twin(
                problem,
                settings.withMultigrid(usual)
                        .withLinear(LinearSolver.AUTO)
                        .withNewton(settings.newton()
                                .withErrorTolerance(ERROR_TOLERANCE)
                                .withMaxIterations(Math.min(
                                        MOST_ITERATIONS, settings.newton().maxIterations()))));
        double[] u = coarse.vectors().newVector();

        OptionalDouble softness = new SteadySolver(coarse).approach(u);

        return softness.isEmpty()
                ? Optional.empty()
                : Optional.of(new CoarseGuess(prolonged(coarse.space(), u, fine.space()), softness.getAsDouble()));
    }

    /** The ranks cut the parent mesh in another way when they solve on it, so its values go through the whole vector. */
    private static double[] prolonged(Space coarse, double[] u, Space fine) {
        Communicator communicator = fine.distribution().communicator();
        Space parent = coarse;
        double[] values = u;
        if (communicator.size() > 1) {
            Mesh mesh = fine.mesh();
            while (!mesh.hasSameCells(coarse.mesh())) {
                mesh = Objects.requireNonNull(mesh.parent());
            }
            parent = new Space(mesh, fine.element());
            double[] whole = communicator.concatenate(Arrays.copyOf(u, coarse.ownedSize()));
            values = Arrays.stream(parent.distribution().globalIndices())
                    .mapToDouble(index -> whole[(int) index])
                    .toArray();
        }
        double[] result = new double[fine.size()];
        fine.prolongationFrom(parent).apply(values, result);
        fine.distribution().updateGhosts(result);
        return result;
    }
}
