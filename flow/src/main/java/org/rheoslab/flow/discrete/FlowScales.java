package org.rheoslab.flow.discrete;

import java.util.Arrays;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.ShearRates;

/** The sizes that the present equations suggest, in the problem's units. Choices based on them hold in any units. */
final class FlowScales {

    private final FlowOperator operator;
    private final Space space;
    private final double volume;
    private final double length;

    FlowScales(FlowOperator operator, Space space, double volume) {
        this.operator = operator;
        this.space = space;
        this.volume = volume;
        length = Kinematics.length(space.mesh(), volume);
    }

    /** Returns {@code L}, the side of a square or cube as large as the mesh. */
    double length() {
        return length;
    }

    /** Returns the largest velocity component at the end of a slab vector, or of a spatial one. */
    double speed(double[] u) {
        int timeNodes = u.length / space.size();
        Workers workers = operator.space().workers();
        double[] largest = new double[workers.count()];
        workers.forRanges(space.ownedSize(), (part, from, to) -> {
            double speed = 0;
            for (int dof = from; dof < to; dof++) {
                double component = Math.abs(u[dof * timeNodes + timeNodes - 1]);
                speed = component > speed && !space.isPressure(dof) && !space.isScalar(dof) ? component : speed;
            }
            largest[part] = speed;
        });
        return operator.space().communicator().max(Arrays.stream(largest).max().orElseThrow());
    }

    /** Returns {@code speed / L} or, in a fluid at rest, the shear rate at the speed or the stress that drives it. */
    double shearRate(double speed) {
        double typical = speed > 0 ? speed : operator.space().communicator().max(operator.drivingSpeed);
        return typical > 0
                ? typical / length
                : ShearRates.atStress(operator.law, drivingStress()) / operator.typicalShift;
    }

    /** Returns {@code mu} at the {@link #shearRate}. */
    double viscosity(double speed) {
        return operator.typicalShift * operator.law.viscosity(lawRate(speed));
    }

    /** Returns the {@link #shearRate} as the law sees it, behind the problem's shift. */
    double lawRate(double speed) {
        return operator.typicalShift * shearRate(speed);
    }

    /** Returns the L2 norm of the speed that the forces could cause against viscosity and {@code rho / tau}. */
    double drivenNorm(double inertiaRate) {
        return drivenSpeed(0, inertiaRate) * Math.sqrt(volume);
    }

    /** Returns the speed that the forces could cause against viscosity, convection with a density, and {@code rho / tau}. */
    double drivenSpeed(double density, double inertiaRate) {
        double viscous = shearRate(0) * length;
        double stress = drivingStress();
        return stress == 0
                ? viscous
                : Math.min(viscous, Math.min(Math.sqrt(stress / density), stress / (length * inertiaRate)));
    }

    private double drivingStress() {
        return operator.space().communicator().max(operator.largestForce * length + operator.largestPressure);
    }
}
