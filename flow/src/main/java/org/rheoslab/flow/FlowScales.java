package org.rheoslab.flow;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.problem.FlowProblem;

/**
 * The sizes that a problem's data suggest, in its own units. Choices based on them do not depend on those units.
 *
 * @param volume the volume of the domain
 * @param length the volume over the area of the walls: half the width of a channel
 * @param speed a typical speed: that of the boundaries, or what the force and the outlets' pressures would drive
 * @param leastSpeed a speed that the flow's root mean square is expected to exceed at some time
 */
public record FlowScales(double volume, double length, double speed, double leastSpeed) {
    /**
     * Samples a problem's data in space and at some times of a schedule, and checks them on the way.
     *
     * @throws InvalidInputException if the data are not finite, or push a net flux into or out of a closed domain
     */
    public static FlowScales survey(FlowProblem problem, Space space, Schedule schedule) {
        return new DataSurvey(problem, space, schedule).scales();
    }

    /** Returns {@code speed / length}. */
    public double shearRate() {
        return speed / length;
    }
}
