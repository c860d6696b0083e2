package org.rheoslab.flow;

import java.util.stream.IntStream;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.LocalLaws;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** The sizes of a flow at one time that its errors are measured against, and the effect of the law's regularisation. */
final class FieldIntegrals {
    /** Stresses below this part of the pressure's variation are what the solver's tolerance leaves of a fluid at rest. */
    private static final double AT_REST = 1e-7;

    /** The same for the level of the pressure, where a Windkessel makes that part of the solution. */
    private static final double AT_REST_PER_LEVEL = 1e-9;

    /** Shear rates below this part of {@code |u| / L} are what the discretisation leaves of a rigid motion. */
    private static final double RIGID = 1e-3;

    double volume;

    /** The integrals of {@code |u|^2}, and of {@code |u - mean(u)|^2}. */
    double speedSquared;

    double variance;

    /** The integrals of {@code tau g} and of {@code (d tau / d g) g^2}, with the shear stress {@code tau = mu g}. */
    double dissipation;

    double stiffness;

    /** The integral of {@code |tau_0 - tau| g}, where {@code tau_0} is the stress without regularisation. */
    double regularizedPower;

    /** The integral of {@code tau^2}. */
    double stressSquared;

    final double[] mostRegularizedPlace;
    final boolean atRest;
    final double length;

    /** Whether the motion is more than a rigid one, which is the same for every law. */
    final boolean strains;

    private double rateSquared;

    /** Collective. */
    FieldIntegrals(FlowProblem problem, Space space, double[] coefficients) {
        Kinematics flow = new Kinematics(space.mesh());
        int d = flow.size;
        double[] velocity = flow.velocity;
        // A revolution has no momentum across its axis.
        double[] momentum = new double[space.mesh().isAxisymmetric() ? 1 : d];
        double[] strain = new double[d * d];
        double[] pressures = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        LocalLaws laws = new LocalLaws(space.mesh(), problem.law(), problem.shift());
        LocalLaws meant = new LocalLaws(space.mesh(), problem.law().withoutRegularization(), problem.shift());
        Peak peak = new Peak(space.mesh().dimension());
        MeshRule.gauss(space, 0).overCells((at, weight) -> {
            flow.read(at, coefficients);
            volume += weight;
            speedSquared += weight * Vectors.dot(velocity, velocity);
            for (int c = 0; c < momentum.length; c++) {
                momentum[c] += weight * velocity[c];
            }
            double pressure = at.pressure(coefficients);
            pressures[0] = Math.min(pressures[0], pressure);
            pressures[1] = Math.max(pressures[1], pressure);
            double squared = 2 * Vectors.strain(d, flow.gradient, strain);
            if (squared > 0) {
                double rate = Math.sqrt(squared);
                int region = laws.regionOf(at.cell());
                double temperature = Kinematics.temperature(at, coefficients);
                ViscosityLaw here = laws.at(region, at.position(), temperature);
                double viscosity = here.viscosity(rate);
                double lost =
                        Math.abs(meant.at(region, at.position(), temperature).viscosity(rate) - viscosity) * squared;
                rateSquared += weight * squared;
                dissipation += weight * viscosity * squared;
                stiffness += weight * (viscosity + here.derivative(rate) * rate) * squared;
                stressSquared += weight * viscosity * viscosity * squared;
                regularizedPower += weight * lost;
                peak.offer(lost, at.position());
            }
        });
        Communicator communicator = space.distribution().communicator();
        communicator.sum(momentum, momentum.length);
        volume = communicator.sum(volume);
        speedSquared = communicator.sum(speedSquared);
        variance = Math.max(0, speedSquared - Vectors.dot(momentum, momentum) / volume);
        dissipation = communicator.sum(dissipation);
        stiffness = communicator.sum(stiffness);
        stressSquared = communicator.sum(stressSquared);
        regularizedPower = communicator.sum(regularizedPower);
        mostRegularizedPlace = peak.place(communicator);
        double variation = communicator.max(pressures[1]) + communicator.max(-pressures[0]);
        double stress = Math.sqrt(stressSquared / volume);
        boolean levelIsUnknown = IntStream.range(
                        0, problem.mesh().boundaryNames().size())
                .anyMatch(id -> problem.condition(id) instanceof BoundaryCondition.Windkessel);
        double level = levelIsUnknown ? Math.abs(communicator.max(pressures[1])) : 0;
        atRest = stress + problem.inertia() * speedSquared / volume <= AT_REST * variation + AT_REST_PER_LEVEL * level;
        length = Kinematics.length(space.mesh(), volume);
        strains = communicator.sum(rateSquared) * length * length > RIGID * RIGID * speedSquared;
    }
}
