package org.rheoslab.flow.result;

import org.rheoslab.flow.internal.Kinematics;

/**
 * The root mean squares of a flow's variables. Those of the pressure and the temperature are taken about their means.
 *
 * @param stress that of the pressure and the shear stress together
 * @param length the side of a square or cube as large as the mesh
 */
record TypicalSizes(double speed, double stress, double meanPressure, double temperature, double length) {
    /** What the solver's tolerance leaves of a fluid at rest is below this part of the speed that its stresses could cause. */
    private static final double AT_REST = 1e-6;

    /** Collective. */
    static TypicalSizes of(FlowField field) {
        double volume = field.communicator().sum(field.mesh().volume());
        boolean heat = field.hasTemperature();
        double pressure = field.rule().integrate(at -> at.pressure(field.values())) / volume;
        double temperature = heat ? field.integral(FlowPoint::temperature) / volume : 0;
        FlowPoint point = field.newPoint();
        double[] means = new double[4];
        field.rule().overCells((at, weight) -> {
            point.read(at);
            double viscosity = point.viscosity();
            double share = weight / volume;
            means[0] += share * square(point.speed());
            means[1] += share * (square(point.pressure() - pressure) + square(viscosity * point.shearRate()));
            means[2] += heat ? share * square(point.temperature() - temperature) : 0;
            means[3] += share / viscosity;
        });
        field.communicator().sum(means, means.length);
        double length = Kinematics.length(field.mesh(), volume);
        double stress = Math.sqrt(means[1]);
        return new TypicalSizes(
                Math.max(Math.sqrt(means[0]), AT_REST * stress * length * means[3]),
                stress,
                pressure,
                Math.sqrt(means[2]),
                length);
    }

    private static double square(double x) {
        return x * x;
    }
}
