package org.rheoslab.flow;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.adapt.Adaptation;
import org.rheoslab.flow.adapt.Indicator;
import org.rheoslab.flow.adapt.Marking;
import org.rheoslab.flow.adapt.Marking.Mark;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.form.Fluid;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowSolution;

/** Turns the errors of the cells into the next mesh, within the limits of an adaptation and of the memory. Collective. */
final class Remesher {
    /** A sudden start has layers of no thickness, which would be refined without end. */
    private static final int LEVELS_IN_TIME = 4;

    private static final double SLACK_PER_TRY = 1.5;
    private static final int MOST_TRIES = 24;

    /** A mesh whose share of cells gives it less than this part of the allowed unknowns needs no count. */
    private static final double SURELY_WITHIN = 0.6;

    private final Equations equations;
    private final long maxUnknowns;
    private final int maxLevels;
    private final Mesh given;

    /**
     * The outcome of marking.
     *
     * @param mesh the whole new mesh, unless it would be the present one
     * @param limit what kept marked cells from being refined, if anything: a phrase such as "max_unknowns = 1000"
     */
    record Proposal(Optional<Mesh> mesh, Optional<String> limit) {}

    Remesher(Equations equations, Adaptation adaptation) {
        this.equations = equations;
        maxUnknowns = adaptation.maxUnknowns();
        maxLevels = adaptation.maxLevels().orElse(equations.schedule().isSteady() ? Integer.MAX_VALUE : LEVELS_IN_TIME);
        given = equations.problem().mesh();
    }

    /**
     * Marks the cells, given the {@link #gathered} errors. If the mesh gets too large, they are marked for larger tolerances, so that it still follows the flow; if
     * that does not help, only those with the largest errors are refined.
     */
    Proposal propose(FlowSystem system, double[] errors, Marking marking, double tolerance) {
        Choice choice = new Choice(system.space(), errors, marking);
        Mark[] marks = choice.marks(tolerance);
        Mesh mesh = choice.mesh(marks, 0);
        Optional<String> shortage = choice.shortage(mesh);
        Optional<String> limit = shortage.isPresent() ? shortage : choice.levelLimit(marks);
        boolean fits = shortage.isEmpty();
        for (int tries = 1; !fits && tries <= MOST_TRIES; tries++) {
            Mark[] looser = choice.marks(tolerance * Math.pow(SLACK_PER_TRY, tries));
            if (!Arrays.equals(looser, marks)) {
                marks = looser;
                mesh = choice.mesh(marks, 0);
                fits = choice.shortage(mesh).isEmpty();
            }
        }
        Mesh chosen = fits ? mesh : choice.largestThatFits(marks);
        return new Proposal(chosen.hasSameCells(choice.present) ? Optional.empty() : Optional.of(chosen), limit);
    }

    /** Refuses a problem that cannot go from the mesh of a space to another. */
    static void requireMovable(FlowProblem problem, Space space) {
        for (Term term : problem.terms(Fluid.of(problem.law(), problem.density()))) {
            if (term.isBoundTo(space)) {
                throw new InvalidInputException(
                        term + " knows cells or unknowns by their numbers, which an adaptive mesh"
                                + " changes; give its data as a function of the position, or keep the mesh");
            }
        }
    }

    /** Returns an indicator's errors of all cells, relative to a velocity with the given L2 norm. */
    static double[] errorsOf(Indicator indicator, FlowSystem system, FlowSolution solution, double velocityNorm) {
        double volume =
                system.vectors().communicator().sum(system.space().mesh().volume());
        double variation = system.heat()
                .map(heat -> heat.variation(solution.atEnd().coefficients()))
                .orElse(0.0);
        return gathered(
                system.space(),
                indicator.errors(solution, new Indicator.Scales(velocityNorm / Math.sqrt(volume), variation)));
    }

    /** Returns the errors of all cells, or refuses on every rank what an indicator has given. */
    static double[] gathered(Space space, double[] errorsOfOwnedCells) {
        Communicator communicator = space.distribution().communicator();
        if (communicator.any(errorsOfOwnedCells.length != space.mesh().ownedCellCount())) {
            throw new InvalidInputException("the indicator gave " + errorsOfOwnedCells.length + " errors for "
                    + space.mesh().ownedCellCount() + " cells; give one for each of mesh.ownedCellCount()");
        }
        double[] errors = communicator.concatenate(errorsOfOwnedCells);
        Arrays.stream(errors).forEach(error -> Require.nonNegative("the indicator's error of a cell", error));
        return errors;
    }

    /** The meshes that can follow one mesh. */
    private final class Choice {
        final Mesh present;
        private final Space space;
        private final double[] errors;
        private final Marking marking;

        /** For each cell, how often the given mesh was halved to make it. */
        private final int[] levels;

        Choice(Space space, double[] errors, Marking marking) {
            this.space = space;
            this.errors = errors;
            this.marking = marking;
            present = space.mesh().part(Communicator.self());
            levels = IntStream.range(0, errors.length)
                    .map(cell -> -present.overlaps(cell, given).get(0).levelsFiner())
                    .toArray();
        }

        Mark[] marks(double tolerance) {
            Mark[] marks = marking.mark(present, errors, tolerance);
            if (marks.length != errors.length) {
                throw new InvalidInputException("the marking gave " + marks.length + " marks for " + errors.length
                        + " cells; give one for each");
            }
            return marks;
        }

        /** Returns the mesh in which, of the cells marked for it, those with at least some error are refined. */
        Mesh mesh(Mark[] marks, double leastError) {
            return present.adapt(
                    cell -> marks[cell] == Mark.REFINE && levels[cell] < maxLevels && errors[cell] >= leastError,
                    cell -> marks[cell] == Mark.COARSEN && levels[cell] > 0);
        }

        Mesh largestThatFits(Mark[] marks) {
            double[] rising = IntStream.range(0, marks.length)
                    .filter(cell -> marks[cell] == Mark.REFINE)
                    .mapToDouble(cell -> errors[cell])
                    .sorted()
                    .toArray();
            Mesh best = mesh(marks, Double.POSITIVE_INFINITY);
            for (int tooMany = 0, fitting = rising.length; fitting - tooMany > 1; ) {
                int middle = (tooMany + fitting) >>> 1;
                Mesh mesh = mesh(marks, rising[middle]);
                if (shortage(mesh).isEmpty()) {
                    best = mesh;
                    fitting = middle;
                } else {
                    tooMany = middle;
                }
            }
            return best;
        }

        Optional<String> levelLimit(Mark[] marks) {
            return IntStream.range(0, marks.length)
                    .filter(cell -> marks[cell] == Mark.REFINE)
                    .filter(cell -> levels[cell] >= maxLevels || present.level(cell) >= present.levelLimit())
                    .mapToObj(cell ->
                            levels[cell] >= maxLevels ? "max_levels = " + maxLevels : "the smallest possible cells")
                    .findFirst();
        }

        Optional<String> shortage(Mesh mesh) {
            Communicator communicator = equations.communicator();
            double growth = (double) mesh.cellCount() / present.cellCount();
            if (growth > 1
                    && communicator.any(!MemoryEstimate.surelyFits(
                            equations.problem().withMesh(mesh),
                            communicator.size(),
                            equations.discretization(),
                            equations.schedule()))) {
                return Optional.of("the memory (raise -Xmx)");
            }
            double guess = growth * space.freeUnknowns() * equations.timeNodes();
            boolean tooMany = guess > SURELY_WITHIN * maxUnknowns
                    && (SURELY_WITHIN * guess > maxUnknowns
                            || new Space(mesh.part(communicator), space.element()).freeUnknowns()
                                            * equations.timeNodes()
                                    > maxUnknowns);
            return tooMany ? Optional.of("max_unknowns = " + maxUnknowns) : Optional.empty();
        }
    }
}
