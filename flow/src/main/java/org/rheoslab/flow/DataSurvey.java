package org.rheoslab.flow;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.MeshRule;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;

/** One pass over a problem's data, which refuses what has no solution and finds the {@link FlowScales}. */
final class DataSurvey {
    private static final int BOUNDARY_TIMES = 16;

    /** A net flux below this part of the integral of {@code |g|} is put down to the mesh's rendering of curved walls. */
    private static final double FLUX_TOLERANCE = 1e-3;

    /** A force may be balanced by the pressure alone, so only a small part of the speed it could drive is counted on. */
    private static final double SURE_PART_OF_DRIVEN_SPEED = 1e-3;

    private static final double LARGEST_LOG_RATE = 60;

    private final FlowProblem problem;
    private final Schedule schedule;
    private final MeshRule gauss;
    private final MeshRule nodal;
    private final double[] value;

    DataSurvey(FlowProblem problem, Space space, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
        gauss = MeshRule.gauss(space, 0);
        nodal = new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1));
        value = new double[space.mesh().dimension()];
    }

    FlowScales scales() {
        List<Boundaries> samples = Arrays.stream(times(BOUNDARY_TIMES))
                .mapToObj(Boundaries::new)
                .toList();
        double carried = largest(samples, sample -> sample.speedIntegral);
        if (problem.isClosed()) {
            samples.forEach(sample -> sample.requireNoNetFlux(FLUX_TOLERANCE * carried));
        }
        double volume = problem.mesh().volume();
        double wallArea = samples.get(0).wallArea;
        double length = wallArea > 0 ? volume / wallArea : Math.pow(volume, 1.0 / value.length);
        double push = forceIntegral() + largest(samples, Boundaries::pressureForce);
        double driven = shearRateAt(push * length / volume) * length;
        if (!schedule.isSteady()) {
            driven = Math.min(driven, push / (problem.density() * volume) * schedule.end());
        }
        return new FlowScales(
                volume,
                length,
                Math.max(largest(samples, sample -> sample.peakSpeed), driven),
                Math.max(carried * length / volume, SURE_PART_OF_DRIVEN_SPEED * driven));
    }

    /** Spreads the times unevenly, so that periodic data are not always seen in the same phase. */
    private double[] times(int count) {
        return schedule.isSteady()
                ? new double[] {0}
                : Arrays.stream(Quadrature.rightRadau(count).points())
                        .map(part -> part * schedule.end())
                        .toArray();
    }

    private double forceIntegral() {
        VectorField force = problem.force();
        double[] times = times(2);
        double[] integrals = new double[times.length];
        if (force != null) {
            gauss.overCells((at, weight) -> {
                for (int i = 0; i < times.length; i++) {
                    force.evaluate(at.position(), times[i], value);
                    integrals[i] += weight * Vectors.length(value);
                }
            });
        }
        return Arrays.stream(integrals).max().orElseThrow();
    }

    /** Returns the shear rate at which the fluid bears a stress, or 0 if it hardly moves under it. */
    private double shearRateAt(double stress) {
        UnivariateFunction excess = log -> problem.law().viscosity(Math.exp(log)) * Math.exp(log) - stress;
        if (!(excess.value(-LARGEST_LOG_RATE) < 0)) {
            return 0;
        }
        return Math.exp(new BisectionSolver().solve(100, excess, -LARGEST_LOG_RATE, LARGEST_LOG_RATE));
    }

    private static double largest(List<Boundaries> samples, ToDoubleFunction<Boundaries> size) {
        return samples.stream().mapToDouble(size).max().orElseThrow();
    }

    /** The boundary data at one time. */
    private final class Boundaries {
        private final double time;
        private final DoubleSummaryStatistics pressures = new DoubleSummaryStatistics();
        private double flux;
        private double fluxOfNodalValues;
        private double openArea;
        double wallArea;
        double speedIntegral;
        double peakSpeed;

        Boundaries(double time) {
            this.time = time;
            for (int id = 0; id < problem.mesh().boundaryNames().size(); id++) {
                if (problem.condition(id) instanceof BoundaryCondition.Velocity given) {
                    add(id, given.value());
                } else if (problem.condition(id) instanceof BoundaryCondition.Outflow outlet) {
                    gauss.overBoundary(id, (at, normal, weight) -> {
                        pressures.accept(outlet.pressure().evaluate(at.position(), time));
                        openArea += weight;
                    });
                }
            }
        }

        private void add(int id, VectorField velocity) {
            gauss.overBoundary(id, (at, normal, weight) -> {
                velocity.evaluate(at.position(), time, value);
                flux += weight * Vectors.dot(value, normal);
                speedIntegral += weight * Vectors.length(value);
                peakSpeed = Math.max(peakSpeed, Vectors.length(value));
                wallArea += weight;
            });
            nodal.overBoundary(id, (at, normal, weight) -> {
                velocity.evaluate(at.position(), time, value);
                fluxOfNodalValues += weight * Vectors.dot(value, normal);
            });
        }

        double pressureForce() {
            return openArea == 0 ? 0 : (pressures.getMax() - pressures.getMin()) * openArea / 2;
        }

        /** Where the data are rough the two rules disagree, and a flux within their disagreement proves nothing. */
        void requireNoNetFlux(double tolerance) {
            if (Math.abs(flux) > tolerance + Math.abs(flux - fluxOfNodalValues)) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "fluid %s a closed domain: the boundary velocities give a net flux of %.6g %s%s;"
                                + " balance them, or make a boundary an outflow",
                        flux < 0 ? "enters" : "leaves",
                        Math.abs(flux),
                        flux < 0 ? "inward" : "outward",
                        schedule.isSteady() ? "" : String.format(Locale.ROOT, " at time %.6g", time)));
            }
        }
    }
}
