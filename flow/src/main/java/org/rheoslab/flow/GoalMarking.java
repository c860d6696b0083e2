package org.rheoslab.flow;

import java.util.Arrays;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.adapt.Marking;
import org.rheoslab.flow.internal.DoerflerRule;

/**
 * Dörfler's marking for each column by itself, so that none waits for another. A column takes the cells that make up as much of
 * its error as must go, within bounds: every cycle costs a whole solve, and a mesh that grows too fast overshoots.
 */
final class GoalMarking implements Marking {
    /** For errors that say nothing of how far the tolerance is. */
    static final Marking FOR_OTHER_ERRORS = Marking.bulk(0.7);

    private static final double LEAST_FRACTION = 0.5;
    private static final double MOST_FRACTION = 0.9;

    /** The part of the allowed error to aim at. */
    private static final double AIM = 0.5;

    /** The marked cells' children may add so many times the present cells. */
    private static final double MOST_GROWTH = 1;

    private final Space space;

    GoalMarking(Space space) {
        this.space = space;
    }

    /**
     * Raises the owned cells' urgencies to their shares in a column's error over the least share that is to be refined. Collective.
     *
     * @param excess the column's error over what the tolerance allows
     */
    void raise(double[] urgencies, double[] shares, double excess) {
        double[] all = Remesher.gathered(space, shares);
        double fraction = Math.max(LEAST_FRACTION, Math.min(MOST_FRACTION, 1 - AIM / excess));
        double mostCells = MOST_GROWTH * all.length / ((1 << space.mesh().dimension()) - 1);
        double least = DoerflerRule.leastMarked(all, fraction, mostCells);
        for (int cell = 0; cell < shares.length; cell++) {
            urgencies[cell] = Math.max(urgencies[cell], shares[cell] / least);
        }
    }

    @Override
    public Mark[] mark(Mesh mesh, double[] urgencies, double tolerance) {
        return Arrays.stream(urgencies)
                .mapToObj(urgency -> DoerflerRule.reaches(urgency, 1) ? Mark.REFINE : Mark.KEEP)
                .toArray(Mark[]::new);
    }
}
