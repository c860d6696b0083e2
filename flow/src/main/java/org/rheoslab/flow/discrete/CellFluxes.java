package org.rheoslab.flow.discrete;

import java.util.function.BiConsumer;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.PointEvaluator;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.form.LocalLaws;
import org.rheoslab.flow.internal.Kinematics;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/**
 * The integral of a momentum flux {@code F : grad z} over each owned cell, for each of its shape functions {@code z}, with the
 * quadrature of a system's equations. Those give only the sum over the cells.
 */
final class CellFluxes {
    private final Space space;
    private final int velocities;
    private final double[] integrals;

    private CellFluxes(Space space, BiConsumer<PointEvaluator, double[]> fluxAt) {
        this.space = space;
        velocities = space.element().velocities();
        integrals = new double[space.mesh().ownedCellCount() * space.nodesPerCell() * velocities];
        int n = new Kinematics(space.mesh()).size;
        double[] flux = new double[n * n];
        MeshRule.gauss(space, 0).overCells((at, weight) -> {
            fluxAt.accept(at, flux);
            test(at, weight, flux, n);
        });
    }

    /** Takes {@code F = S - rho u (x) u - p I}. */
    static CellFluxes of(FlowSystem system, double[] flow) {
        double[] u = system.operator().relative(flow);
        Strain point = new Strain(system, u);
        int n = point.flow.size;
        double[] velocity = point.flow.velocity;
        return new CellFluxes(system.space(), (at, flux) -> {
            point.read(at);
            double pressure = at.pressure(u);
            for (int i = 0; i < flux.length; i++) {
                flux[i] = point.eta * point.tensor[i]
                        - system.density() * velocity[i / n] * velocity[i % n]
                        - (i / n == i % n ? pressure : 0);
            }
        });
    }

    /** Takes what the stress of a flow has beyond its linearisation at another: {@code F = S(D) - S(A) - S'(A) (D - A)}. */
    static CellFluxes remainder(FlowSystem system, double[] flow, double[] linearizedAt) {
        Strain d = new Strain(system, flow);
        Strain a = new Strain(system, linearizedAt);
        return new CellFluxes(system.space(), (at, flux) -> {
            d.read(at);
            ViscosityLaw law = a.read(at);
            double rateChange = a.rate > 0 ? 2 * Vectors.dot(a.tensor, d.tensor) / a.rate - a.rate : 0;
            double etaChange = a.rate > 0 ? 2 * law.derivative(a.rate) * rateChange : 0;
            for (int i = 0; i < flux.length; i++) {
                flux[i] = (d.eta - a.eta) * d.tensor[i] - etaChange * a.tensor[i];
            }
        });
    }

    /** Returns a cell's integral for a test function. */
    double of(int cell, double[] test) {
        double sum = 0;
        for (int node = 0; node < space.nodesPerCell(); node++) {
            for (int c = 0; c < velocities; c++) {
                sum += integrals[index(cell, node) + c] * test[space.nodeDof(cell, node) + c];
            }
        }
        return sum;
    }

    /** Returns the sum over all cells, as a residual. Collective. */
    double[] assembled() {
        double[] sums = new double[space.size()];
        for (int cell = 0; cell < space.mesh().ownedCellCount(); cell++) {
            for (int node = 0; node < space.nodesPerCell(); node++) {
                for (int c = 0; c < velocities; c++) {
                    sums[space.nodeDof(cell, node) + c] += integrals[index(cell, node) + c];
                }
            }
        }
        Enrichment.condense(space, sums);
        return sums;
    }

    private void test(PointEvaluator at, double weight, double[] flux, int n) {
        for (int node = 0; node < space.nodesPerCell(); node++) {
            int first = index(at.cell(), node);
            for (int axis = 0; axis < space.mesh().dimension(); axis++) {
                double slope = weight * at.shapeGradient(node, axis);
                for (int c = 0; c < velocities; c++) {
                    integrals[first + c] += flux[c * n + axis] * slope;
                }
            }
            if (space.mesh().isAxisymmetric()) {
                double overRadius = weight * at.shape(node) / at.position()[1];
                integrals[first + 1] += flux[8] * overRadius;
                if (velocities == 3) {
                    integrals[first + 2] -= flux[5] * overRadius;
                }
            }
        }
    }

    private int index(int cell, int node) {
        return (cell * space.nodesPerCell() + node) * velocities;
    }

    /** The strain rate of a flow at one point, and its viscosity there. */
    private static final class Strain {
        final Kinematics flow;
        final double[] tensor;
        double rate;
        double eta;
        private final LocalLaws laws;
        private final double[] coefficients;

        Strain(FlowSystem system, double[] coefficients) {
            this.coefficients = coefficients;
            flow = new Kinematics(system.space().mesh());
            tensor = new double[flow.gradient.length];
            laws = new LocalLaws(
                    system.space().mesh(), system.law(), system.flow().shift());
        }

        /** Returns the law at the point. */
        ViscosityLaw read(PointEvaluator at) {
            flow.read(at, coefficients);
            rate = Math.sqrt(2 * Vectors.strain(flow.size, flow.gradient, tensor));
            ViscosityLaw law =
                    laws.at(laws.regionOf(at.cell()), at.position(), Kinematics.temperature(at, coefficients));
            eta = 2 * law.viscosity(rate);
            return law;
        }
    }
}
