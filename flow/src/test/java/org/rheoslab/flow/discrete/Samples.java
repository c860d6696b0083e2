package org.rheoslab.flow.discrete;

import java.util.Random;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.NonlinearProblem;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.solver.Fgmres;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.timedg.TimeStep;

/** Small flows with every kind of boundary, on meshes whose cells are distorted and turned at random. */
final class Samples {
    static final PDelta LAW = new PDelta(1.4, 0.3, 0.7, 0.05);
    static final double DENSITY = 1.7;
    static final TimeStep STEP = new TimeStep(0.2, 0.3);
    static final Discretization NITSCHE = Discretization.defaults()
            .withDirichlet(Discretization.Dirichlet.NITSCHE)
            .withPenalties(30, 20)
            .withCip(0.8);
    static final SolverSettings EXACT = SolverSettings.defaults().withTangent(Tangent.exact());
    static final VectorField INFLOW = (x, t, value) -> {
        for (int c = 0; c < value.length; c++) {
            value[c] = (1 + t) * Math.cos(c + 2 * x[1]);
        }
    };

    private Samples() {}

    static Mesh mesh(int dimension, int cellsPerSide) {
        return Meshes.distortedBox(dimension, cellsPerSide, 7);
    }

    static FlowProblem open(Mesh mesh) {
        return FlowProblem.builder(mesh, LAW)
                .density(DENSITY)
                .force(INFLOW)
                .boundary("left", BoundaryCondition.velocity(INFLOW))
                .boundary("right", BoundaryCondition.outflow().withPressure((x, t) -> x[1] + t))
                .boundary("top", BoundaryCondition.slip())
                .otherBoundaries(mesh.dimension() == 2 ? BoundaryCondition.noSlip() : BoundaryCondition.tractionFree())
                .build();
    }

    static FlowSystem system(FlowProblem flow, Discretization choices, SolverSettings settings) {
        return FlowSystem.unsteady(flow, choices, settings, Workers.serial(), new Timers());
    }

    static NonlinearProblem step(FlowSystem system) {
        return system.problem(STEP, random(system.space().size(), 1));
    }

    static double[] random(int size, long seed) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }

    /** Returns the largest difference over the largest expected entry. */
    static double mismatch(double[] expected, double[] actual) {
        double difference = 0;
        double size = 0;
        for (int i = 0; i < expected.length; i++) {
            difference = Math.max(difference, Math.abs(expected[i] - actual[i]));
            size = Math.max(size, Math.abs(expected[i]));
        }
        return difference / size;
    }

    /** What gaining six digits on a Newton system took and gave. */
    record LinearSolve(int iterations, double[] update, String cycle) {}

    /** Solves the Newton system at {@code u} by FGMRES with a V-cycle, and fails after the most iterations. */
    static LinearSolve solveAt(
            FlowSystem system, NonlinearProblem problem, double[] u, MultigridSettings cycle, int most) {
        system.fitNorm(u);
        double[] residual = system.vectors().newVector();
        problem.residual(u, residual);
        LinearOperator jacobian = problem.linearizeAt(u);
        SpaceTimeMultigrid multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(), cycle, system.vectors(), system.settings().simd(), new Timers());
        double[] update = system.vectors().newVector();
        int iterations = new Fgmres(system.norm(), most, most)
                .solve(jacobian, multigrid.prepare(jacobian), residual, update, 1e-6)
                .iterations();
        return new LinearSolve(iterations, update, multigrid.toString());
    }

    /** Does the same for the first Newton system from rest. */
    static LinearSolve solveAtRest(FlowSystem system, boolean steady, MultigridSettings cycle, int most) {
        NonlinearProblem problem = steady
                ? system.steadyProblem()
                : system.problem(STEP, new double[system.space().size()]);
        return solveAt(system, problem, system.vectors().newVector(), cycle, most);
    }
}
