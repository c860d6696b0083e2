package org.rheoslab.multigrid;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.coarse.CoarseSolver;
import org.rheoslab.multigrid.coarse.ThinLayers;
import org.rheoslab.multigrid.cycle.Smoothing;
import org.rheoslab.multigrid.cycle.VCycle;
import org.rheoslab.multigrid.direct.LevelLu;
import org.rheoslab.multigrid.level.Hierarchy;
import org.rheoslab.multigrid.level.Resources;
import org.rheoslab.multigrid.level.SlabLevel;
import org.rheoslab.multigrid.policy.RebuildRule;

/** The direct solves among which escalation moves: one {@link LevelLu} with coefficients frozen in time; that one {@linkplain LevelLu#strengthen
 * strengthened}, or if that finds no cause, one without frozen coefficients; and one with both remedies. */
final class DirectLadder {
    // Costs, in multiplications of a factorisation. They cover a set-up and the iterations that it typically serves.
    private static final double COST_OF_A_FACTOR_ENTRY = 900;
    private static final double COST_OF_A_PATCH_ENTRY = 6_000;

    /** Restricted patches are inverted in part, and keep a third of their rows. */
    private static final double COST_OF_A_RESTRICTED_ENTRY = 3_000;

    /** Multigrid takes so many times as long on a 2D mesh with no hierarchy, or with thin cells. */
    private static final double WITHOUT_GOOD_LEVELS = 3;

    /** A mesh has a hierarchy if it has so many times the cells of its unrefined one. */
    private static final double LEAST_SHRINKING = 3;

    /** Every process factorises the unknowns at all cuts, which on more of them takes longer than the rest. */
    private static final int MOST_RANKS = 8;

    /** The factors have at least so many entries for each entry of the patches. */
    private static final double LEAST_FILL = 1.5;

    // A rebuild over an iteration: the work on the entries, and so many multiplications for each.
    private static final double ITERATIONS_FOR_THE_ENTRIES = 14;
    private static final double MULTIPLICATIONS_OF_AN_ITERATION = 40;

    /** Without frozen coefficients the factors of DG(k) take {@code k + 1} times the memory. */
    private final boolean hasRoomForExact;

    private final SlabMatrix matrix;
    private final MultigridSettings settings;
    private final VectorSpace vectors;
    private final Resources resources;
    private final double rebuildCost;
    private final double cost;
    private final boolean fits;

    /** The solver that was planned or handed out last, which a higher rung may strengthen. */
    private Rung last;

    private boolean planned = true;

    private record Rung(SlabLevel level, LevelLu lu) implements CoarseSolver {
        @Override
        public void rebuilt() {
            lu.factorize();
        }

        @Override
        public void addCorrection(double[] defect, double[] x) {
            lu.addSolution(defect, x);
        }

        @Override
        public String describe() {
            return lu.toString();
        }
    }

    private DirectLadder(SlabMatrix matrix, MultigridSettings settings, VectorSpace vectors, Resources resources) {
        this.matrix = matrix;
        this.settings = settings;
        this.vectors = vectors;
        this.resources = resources;
        last = rung(settings.surrogate());
        LevelLu lu = last.lu;
        int nodes = last.level.timeNodes();
        cost = COST_OF_A_FACTOR_ENTRY * lu.entries() + lu.multiplications();
        rebuildCost = ITERATIONS_FOR_THE_ENTRIES
                + lu.multiplications() / (MULTIPLICATIONS_OF_AN_ITERATION * Math.max(1, lu.entries()));
        fits = allows(lu.bytesInDouble());
        hasRoomForExact = nodes > 1 && settings.surrogate() != Surrogate.NONE && allows(nodes * lu.bytesInDouble());
    }

    /** Returns the ladder if the choice is a direct solve. Collective. */
    static Optional<DirectLadder> ifChosen(
            LinearSolver choice,
            SlabMatrix matrix,
            MultigridSettings settings,
            VectorSpace vectors,
            Resources resources) {
        Space space = matrix.space();
        Communicator communicator = vectors.communicator();
        double rows = (double) space.element().components() * space.nodesPerCell() + space.pressuresPerCell();
        double patchEntries =
                communicator.max(rows * rows * space.mesh().ownedCellCount() * vectors.size() / space.size());
        boolean hopeless = communicator.size() > MOST_RANKS
                || communicator.any(!resources.memory().allowsDirectSolve(LEAST_FILL * patchEntries * Double.BYTES));
        if (choice == LinearSolver.MULTIGRID || (choice == LinearSolver.AUTO && hopeless)) {
            return Optional.empty();
        }
        DirectLadder direct = new DirectLadder(matrix, settings, vectors, resources);
        boolean pays = direct.cost <= costOfAPatchEntry(space) * patchEntries;
        return choice == LinearSolver.DIRECT || (direct.fits && pays) ? Optional.of(direct) : Optional.empty();
    }

    List<Supplier<VCycle>> cycles() {
        Supplier<VCycle> first = () -> {
            boolean ready = planned;
            planned = false;
            return cycleOf(ready ? last : rung(settings.surrogate()));
        };
        Supplier<VCycle> second = () -> cycleOf(last.lu.strengthen() || !hasRoomForExact ? last : rung(Surrogate.NONE));
        Supplier<VCycle> third = () ->
                cycleOf(last.level.matrix().termCount() > 2 && last.lu.strengthen() ? last : rung(Surrogate.NONE));
        return !settings.escalates()
                ? List.of(first)
                : hasRoomForExact ? List.of(first, second, third) : List.of(first, second);
    }

    double bytes() {
        return last.lu.bytes();
    }

    /** Returns the settings' rule, which by default goes by the cost of this factorisation. */
    RebuildRule rebuildRule() {
        return settings.rebuildRule() == RebuildPolicy.WHEN_IT_PAYS
                ? RebuildRule.whenItPays(rebuildCost)
                : settings.rebuildRule().create();
    }

    private static double costOfAPatchEntry(Space space) {
        Mesh mesh = space.mesh();
        if (space.element().pressure() == Element.Pressure.CONTINUOUS || ThinLayers.occurIn(mesh)) {
            return WITHOUT_GOOD_LEVELS * COST_OF_A_PATCH_ENTRY;
        }
        // A few refined cells leave a parent nearly as large as the mesh.
        boolean hasLevels = LEAST_SHRINKING * mesh.unrefined().partition().globalCellCount()
                <= mesh.partition().globalCellCount();
        return hasLevels
                ? COST_OF_A_PATCH_ENTRY
                : mesh.dimension() == 3 ? COST_OF_A_RESTRICTED_ENTRY : WITHOUT_GOOD_LEVELS * COST_OF_A_PATCH_ENTRY;
    }

    private boolean allows(double bytes) {
        return !vectors.communicator().any(!resources.memory().allowsDirectSolve(bytes));
    }

    private Rung rung(Surrogate surrogate) {
        SlabLevel level = matrix.toLevel(surrogate, vectors, resources);
        return new Rung(level, new LevelLu(level));
    }

    private VCycle cycleOf(Rung rung) {
        last = rung;
        return new VCycle(Hierarchy.of(rung.level), List.of(Smoothing.none()), rung);
    }
}
