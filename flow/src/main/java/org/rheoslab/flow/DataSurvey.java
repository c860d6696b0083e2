package org.rheoslab.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.math.Quadrature;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.flow.internal.Vectors;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;

/**
 * One pass over a problem's data, in space and at some times, which refuses what can have no solution.
 *
 * @deprecated Plumbing. {@link Simulation.Builder#build} makes this survey.
 */
@Deprecated
public final class DataSurvey {
    private static final int BOUNDARY_TIMES = 16;

    /** A net flux below this part of the integral of {@code |g|} is put down to the mesh's rendering of curved walls. */
    private static final double FLUX_TOLERANCE = 1e-3;

    private final FlowProblem problem;
    private final Schedule schedule;
    private final Communicator communicator;
    private final MeshRule gauss;
    private final MeshRule nodal;
    private final double[] value;
    private final double velocityNorm;

    /**
     * Samples the data at the points of a space.
     *
     * @throws InvalidInputException if they are not finite, or push a net flux into or out of a closed domain
     */
    public DataSurvey(FlowProblem problem, Space space, Schedule schedule) {
        this.problem = problem;
        this.schedule = schedule;
        communicator = space.distribution().communicator();
        gauss = MeshRule.gauss(space, 0);
        nodal = new MeshRule(space, Quadrature.lobatto(space.element().degree() + 1));
        value = new double[space.mesh().vectorSize()];
        List<Boundaries> samples =
                Arrays.stream(times(BOUNDARY_TIMES)).mapToObj(Boundaries::new).toList();
        double carried = samples.stream()
                .mapToDouble(sample -> sample.speedIntegral)
                .max()
                .orElseThrow();
        if (problem.isClosed()) {
            samples.forEach(sample -> sample.requireNoNetFlux(FLUX_TOLERANCE * carried));
        }
        sampleForce();
        velocityNorm = carried == 0
                ? 0
                : carried
                        / samples.get(0).wallArea
                        * Math.sqrt(communicator.sum(space.mesh().volume()));
    }

    /** Returns a cautious guess at the velocity's largest L2 norm: that of the mean speed on all walls and inlets. */
    public double velocityNorm() {
        return velocityNorm;
    }

    /** Spreads the times unevenly, so that periodic data are not always seen in the same phase. */
    private double[] times(int count) {
        return schedule.isSteady()
                ? new double[] {0}
                : Arrays.stream(Quadrature.rightRadau(count).points())
                        .map(part -> part * schedule.end())
                        .toArray();
    }

    /** The problem's fields check what they return, so evaluating them is enough. */
    private void sampleForce() {
        VectorField force = problem.force();
        double[] times = times(2);
        if (force != null) {
            gauss.overCells((at, weight) -> {
                for (double time : times) {
                    force.evaluate(at.position(), time, value);
                }
            });
        }
    }

    /** The boundary data at one time. */
    private final class Boundaries {
        private final double time;
        private double flux;
        private double fluxOfNodalValues;
        double wallArea;
        double speedIntegral;

        Boundaries(double time) {
            this.time = time;
            for (int id = 0; id < problem.mesh().boundaryNames().size(); id++) {
                BoundaryCondition.Outflow outlet = problem.outlet(id);
                if (problem.condition(id) instanceof BoundaryCondition.Velocity given) {
                    add(id, given.value());
                } else if (problem.condition(id) instanceof BoundaryCondition.FlowRate inlet) {
                    addFlowRate(id, inlet.value().applyAsDouble(time));
                } else if (problem.condition(id) instanceof BoundaryCondition.WallSlip wall) {
                    gauss.overBoundary(id, (at, normal, weight) -> wall.value().evaluate(at.position(), time, value));
                } else if (outlet != null) {
                    gauss.overBoundary(
                            id, (at, normal, weight) -> outlet.pressure().evaluate(at.position(), time));
                }
            }
            FlowProblem.PeriodicFlow periodic = problem.periodicFlow();
            if (periodic != null) {
                // What enters through a periodic boundary leaves through its partner.
                double flowRate = periodic.value().applyAsDouble(time);
                addFlowRate(problem.mesh().boundaryId(periodic.boundary()), flowRate);
                addFlowRate(problem.mesh().boundaryId(periodic.boundary()), -flowRate);
            }
            flux = communicator.sum(flux);
            fluxOfNodalValues = communicator.sum(fluxOfNodalValues);
            wallArea = communicator.sum(wallArea);
            speedIntegral = communicator.sum(speedIntegral);
        }

        private void add(int id, VectorField velocity) {
            gauss.overBoundary(id, (at, normal, weight) -> {
                velocity.evaluate(at.position(), time, value);
                flux += weight * Vectors.dot(normal, value);
                speedIntegral += weight * Vectors.length(value);
                wallArea += weight;
            });
            nodal.overBoundary(id, (at, normal, weight) -> {
                velocity.evaluate(at.position(), time, value);
                fluxOfNodalValues += weight * Vectors.dot(normal, value);
            });
        }

        private void addFlowRate(int id, double inflow) {
            double share = inflow / communicator.size();
            flux -= share;
            fluxOfNodalValues -= share;
            speedIntegral += Math.abs(share);
            gauss.overBoundary(id, (at, normal, weight) -> wallArea += weight);
        }

        /** Where the data are rough the two rules disagree, and a flux within their disagreement proves nothing. */
        void requireNoNetFlux(double tolerance) {
            if (Math.abs(flux) > tolerance + Math.abs(flux - fluxOfNodalValues)) {
                throw new InvalidInputException(String.format(
                        Locale.ROOT,
                        "fluid %s a closed domain: the boundaries give a net flux of %.6g %s%s;"
                                + " balance them, or make a boundary an outflow",
                        flux < 0 ? "enters" : "leaves",
                        Math.abs(flux),
                        flux < 0 ? "inward" : "outward",
                        schedule.isSteady() ? "" : String.format(Locale.ROOT, " at time %.6g", time)));
            }
        }
    }
}
