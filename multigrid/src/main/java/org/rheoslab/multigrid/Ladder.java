package org.rheoslab.multigrid;

import java.util.List;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.policy.MemoryBudget;

/** The cycles among which escalation moves, from the one that the settings describe to the strongest that fits. */
final class Ladder {
    private static final int COARSEST_GROWTH = 4;
    private static final int DAMPED_STEPS = 4;
    private static final double STRONG_DAMPING = 0.4;

    /** Vertex stars of more rows, as all are in 3D, take too long to invert. */
    private static final int MOST_ROWS_OF_A_STAR = 256;

    private final Space space;
    private final int timeNodes;
    private final MemoryBudget memory;

    private Ladder(Space space, int timeNodes, MemoryBudget memory) {
        this.space = space;
        this.timeNodes = timeNodes;
        this.memory = memory;
    }

    /** Collective. */
    static List<MultigridSettings> of(MultigridSettings settings, Space space, int timeNodes) {
        return settings.escalates()
                ? new Ladder(space, timeNodes, settings.memoryBudget()).above(settings)
                : List.of(settings);
    }

    private List<MultigridSettings> above(MultigridSettings first) {
        MultigridSettings exact = (fits(1, Float.BYTES)
                        ? first.withSurrogate(Surrogate.NONE).withoutSavingMemory()
                        : first)
                .withCoarsestUnknowns(
                        (int) Math.min(Integer.MAX_VALUE, (long) COARSEST_GROWTH * first.coarsestUnknowns()));
        if (!first.replacesSmoother()) {
            return List.of(first, exact);
        }
        MultigridSettings damped = exact.withSmoother(Vanka.additive().withDamping(STRONG_DAMPING))
                .withSteps(Math.max(DAMPED_STEPS, first.preSteps()), Math.max(DAMPED_STEPS, first.postSteps()));
        if (timeNodes == 1 && rows(2) <= MOST_ROWS_OF_A_STAR && fits(2, Double.BYTES)) {
            // With little or no inertia to rest on, cell patches diverge under strong convection, however damped.
            damped = exact.withSmoother(
                            Vanka.additive().withPatches(PatchShape.VERTEX_STAR).withDoublePrecision())
                    .withCoarsestUnknowns((int) Math.min(Integer.MAX_VALUE, 2L * exact.coarsestUnknowns()))
                    .withRobustLevels();
        }
        Vanka sweep = Vanka.colored().withDoublePrecision();
        if (rows(2) <= MOST_ROWS_OF_A_STAR && fits(2, Double.BYTES)) {
            Vanka stars = sweep.withPatches(PatchShape.VERTEX_STAR).withDamping(1);
            return List.of(first, damped, exact.withSmoother(stars).withSteps(1, 1));
        }
        return fits(1, Double.BYTES)
                ? List.of(first, damped, exact.withSmoother(sweep).withSteps(2, 2))
                : List.of(first, damped);
    }

    /** Returns whether every process has room for the inverses of patches so many cells wide. */
    private boolean fits(int width, int bytesPerEntry) {
        double bytes = space.mesh().ownedCellCount() * rows(width) * rows(width) * bytesPerEntry;
        return !space.distribution().communicator().any(!memory.allowsStrongerPatches(bytes));
    }

    private double rows(int width) {
        int d = space.mesh().dimension();
        double nodes = Math.pow(width * space.element().degree() + 1.0, d);
        return timeNodes * (space.element().components() * nodes + Math.pow(width, d) * space.pressuresPerCell());
    }
}
