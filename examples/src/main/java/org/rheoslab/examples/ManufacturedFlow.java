package org.rheoslab.examples;

import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.MemoryEstimate;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.nonlinear.law.PDelta;

/**
 * The convergence test of arXiv 2603.28706 on the unit square up to time 1, and its analogue on the unit cube. A force
 * derived by hand makes a known swirl, which starts from rest and vanishes on the walls, solve the (p, delta) equations.
 */
public final class ManufacturedFlow {
    private final int dimension;
    private final PDelta law;
    private final ManufacturedSolution solution;

    /** Creates the test in 2D or 3D, for the parameters of a {@link PDelta} law. */
    public ManufacturedFlow(int dimension, double p, double delta, double nu, double nuInfinity) {
        this.dimension = Require.inRange("dimension", dimension, 2, 3);
        law = new PDelta(p, delta, nu, nuInfinity);
        solution = new ManufacturedSolution(dimension, law);
    }

    /** Returns the exact solution. */
    public ExactFlow exact() {
        return solution;
    }

    /** Returns the problem on an even number of cells a side. */
    public FlowProblem problem(int cells) {
        return FlowProblem.builder(Meshes.unitBox(dimension, requireEven(cells)), law)
                .otherBoundaries(BoundaryCondition.noSlip())
                .force(solution::force)
                .build();
    }

    /**
     * Returns the run as the paper makes it, with its errors measured: Nitsche's method whatever the discretisation says,
     * and equal steps that are never retried. The reference values take {@code 2 cells} steps.
     */
    public Simulation.Builder simulation(int cells, int steps, Discretization discretization) {
        Schedule schedule =
                Schedule.fixed(1, 1.0 / Require.atLeast("steps", steps, 1)).withoutRetries();
        MemoryEstimate.require(dimension, Math.pow(requireEven(cells), dimension), discretization, schedule);
        return Simulation.builder(problem(cells))
                .schedule(schedule)
                .discretization(discretization
                        .withDirichlet(Discretization.Dirichlet.NITSCHE)
                        .withCipLength(Discretization.CipLength.FACE))
                .exactSolution(solution);
    }

    @Override
    public String toString() {
        return "ManufacturedFlow[dimension=" + dimension + ", law=" + law + "]";
    }

    private static int requireEven(int cells) {
        if (Require.atLeast("cells", cells, 2) % 2 != 0) {
            throw new InvalidInputException(
                    "cells is " + cells + "; give an even number, since the force is singular at"
                            + " the centre and an odd number puts a Gauss point there");
        }
        return cells;
    }
}
