package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.FlowSystem;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.multigrid.SpaceTimeMultigrid;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.timedg.SlabSolver;

/** A driver that brings only its method gets the boundary data, the norm, the pressure's level and the memory right. */
class OwnDriverTest {
    private static final double AMBIENT = 1e9;
    private static final SolverSettings SETTINGS = SolverSettings.defaults();

    private final FlowProblem channel = FlowProblem.builder(Meshes.unitBox(2, 2), new Carreau(1, 0.1, 1, 0.5))
            .otherBoundaries(BoundaryCondition.noSlip())
            .boundary("left", BoundaryCondition.velocity((x, t, u) -> u[0] = x[1] * (1 - x[1])))
            .boundary("right", BoundaryCondition.outflow().withPressure((x, t) -> AMBIENT))
            .build();
    private final FlowSystem system =
            FlowSystem.steady(channel, Discretization.defaults(), SETTINGS, Workers.serial(), new Timers());

    private SlabSolver<NewtonReport> newton(NewtonSettings settings) {
        SpaceTimeMultigrid multigrid = new SpaceTimeMultigrid(
                system.slabMatrix(), SETTINGS.multigrid(), system.vectors(), SETTINGS.simd(), system.timers());
        Newton newton = new Newton(system.norm(), multigrid, settings);
        return (equations, u, rest) -> newton.trySolve(equations, u);
    }

    @Test
    void plainNewtonFindsPoiseuillesFlowUnderAHighPressureEvenIfWrappedTwice() {
        double[] u = system.vectors().newVector();
        SlabSolver<NewtonReport> method = system.solver(newton(SETTINGS.newton()));
        assertTrue(system.withLaw(new Newtonian(3), () -> system.solveSteady(u, method))
                .converged());
        assertEquals(channel.law(), system.law());
        FlowSolution solution = FlowSolution.steady(channel, system, u);
        assertEquals(0.25, solution.atEnd().at(0.7, 0.5).velocity(0), 1e-7);
        assertEquals(AMBIENT + 2 * 3 * 0.3, solution.atEnd().at(0.7, 0.5).pressure(), 1e-5);
    }

    @Test
    void aFailureLeavesTheMemoryAndTheLawAsTheyWere() {
        double[] u = system.vectors().newVector();
        double[] before = system.tangentMemory();
        assertFalse(system.solveSteady(u, newton(SETTINGS.newton().withMaxIterations(1)))
                .converged());
        assertArrayEquals(before, system.tangentMemory());
        assertTrue(system.solveSteady(u, newton(SETTINGS.newton())).converged());
        assertTrue(system.tangentMemory()[2] != 0);
        assertThrows(
                IllegalStateException.class,
                () -> system.withLaw(new Newtonian(3), () -> {
                    throw new IllegalStateException();
                }));
        assertEquals(channel.law(), system.law());
    }
}
