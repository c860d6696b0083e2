package org.rheoslab.flow;

import java.util.Arrays;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.flow.adapt.Marking;
import org.rheoslab.flow.adapt.Marking.Mark;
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

    /** The part of the cells that a column may mark. It doubles a 2D mesh; a 3D one needs more for the same gain. */
    private static final double MOST_CELLS = 1.0 / 3;

    /**
     * Raises the cells' urgencies to their shares in a column's error over the least share that is to be refined.
     *
     * @param excess the column's error over what the tolerance allows
     */
    void raise(double[] urgencies, double[] shares, double excess) {
        double fraction = Math.max(LEAST_FRACTION, Math.min(MOST_FRACTION, 1 - AIM / excess));
        double least = DoerflerRule.leastMarked(shares, fraction, MOST_CELLS * shares.length);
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
