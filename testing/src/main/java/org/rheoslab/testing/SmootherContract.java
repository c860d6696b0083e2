package org.rheoslab.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.core.solver.LinearReport;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.multigrid.Level;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.Smoother;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.multigrid.internal.MatrixSweep;
import org.rheoslab.multigrid.level.Resources;

/**
 * What multigrid needs of a smoother. A test class that implements {@link #smoother} inherits the properties. They are
 * checked on one time step of Stokes flow in a distorted square, or of the heat equation if the element has no pressure.
 */
public interface SmootherContract {
    /** Returns the smoother to test. */
    Smoother.Factory smoother();

    /** Returns the element, in 2D; by default Q2 with a discontinuous pressure. */
    default Element element() {
        return Element.discontinuousPressure(2, 2);
    }

    /** Returns the degree in time; by default 1. */
    default int timeDegree() {
        return 1;
    }

    /** Returns how many iterations FGMRES may take for six digits, with 2+2 steps in each cycle; by default 20. */
    default int mostIterations() {
        return 20;
    }

    /** A step does not move the solution. */
    @Property(seed = "1", tries = 3, shrinking = ShrinkingMode.OFF)
    default void leavesTheSolutionAlone(@ForAll long seed) {
        ModelProblem problem = problem(seed, 1);
        double[] solution = problem.randomVector(seed);
        double[] b = problem.vectors.newVector();
        problem.apply(solution, b);
        double[] x = solution.clone();
        setUp(problem).smooth(b, x, false);
        requireClose("the solution after a step", solution, x);
    }

    /** A step changes neither the right-hand side nor the fixed unknowns, and {@code xIsZero} is only a hint. */
    @Property(seed = "2", tries = 3, shrinking = ShrinkingMode.OFF)
    default void touchesOnlyTheFreeUnknowns(@ForAll long seed) {
        ModelProblem problem = problem(seed, 1);
        Smoother smoother = setUp(problem);
        double[] b = problem.randomVector(seed);
        double[] x = step(smoother, b, true);
        Claims.holds(Arrays.equals(b, problem.randomVector(seed)), "a step changed the right-hand side");
        Claims.holds(
                IntStream.range(0, x.length).noneMatch(i -> problem.isFixed(i) && x[i] != 0),
                "a step changed a fixed unknown");
        requireClose("a step that is not told of the zero guess", x, step(smoother, b, false));
    }

    /** After a rebuild for another operator, the smoother is the one that would be made for that operator. */
    @Property(seed = "3", tries = 2, shrinking = ShrinkingMode.OFF)
    default void followsARebuild(@ForAll long seed) {
        ModelProblem problem = problem(seed, 1);
        Smoother smoother = smoother().create(Level.of(problem.level));
        MatrixSweep sweep = new MatrixSweep(problem.level, smoother.sinks());
        for (double viscosity : new double[] {1, 7}) {
            problem.setViscosity(viscosity);
            sweep.run();
            smoother.rebuilt();
        }
        double[] b = problem.randomVector(seed);
        requireClose("a step after a rebuild", step(setUp(problem), b, true), step(smoother, b, true));
    }

    /** With this smoother and no other, the cycle converges within {@link #mostIterations} on a coarse and a fine mesh. */
    @Example
    default void makesTheCycleConverge() {
        MultigridSettings settings =
                MultigridSettings.defaults().withSmoother(smoother()).withCoarsestUnknowns(0);
        for (int refinements : new int[] {2, 4}) {
            ModelProblem problem = problem(1, refinements);
            Resources resources = problem.level.resources();
            LinearOperator cycle = new SpaceTimeMultigrid(
                            problem.matrix, settings, problem.vectors, resources.simd(), resources.timers())
                    .prepare(problem);
            double[] b = problem.vectors.newVector();
            problem.apply(problem.randomVector(1), b);
            LinearReport report = new Fgmres(Norm.euclidean(problem.vectors), mostIterations(), mostIterations())
                    .trySolve(problem, cycle, b, problem.vectors.newVector(), 1e-6);
            Claims.holds(report.converged(), "on " + problem.space.mesh().cellCount() + " cells " + report.describe());
        }
    }

    private ModelProblem problem(long seed, int refinements) {
        return new ModelProblem(Meshes.distortedBox(2, 2, seed).refine(refinements), element(), timeDegree());
    }

    private Smoother setUp(ModelProblem problem) {
        Smoother smoother = smoother().create(Level.of(problem.level));
        new MatrixSweep(problem.level, smoother.sinks()).run();
        smoother.rebuilt();
        return smoother;
    }

    private static double[] step(Smoother smoother, double[] b, boolean told) {
        double[] x = new double[b.length];
        smoother.smooth(b, x, told);
        return x;
    }

    /** The tolerance leaves room for a smoother that works in {@code float}. */
    private static void requireClose(String what, double[] expected, double[] actual) {
        double size = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        for (int i = 0; i < expected.length; i++) {
            Claims.close("entry " + i + " of " + what, expected[i], actual[i], 1e-5 * size);
        }
    }
}
