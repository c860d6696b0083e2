package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Timers;
import org.rheoslab.core.Workers;
import org.rheoslab.core.solver.SolveFailedException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization.Dirichlet;
import org.rheoslab.flow.discrete.Discretization.Pressure;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.Surrogate;
import org.rheoslab.multigrid.coarse.HatMultigrid;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.testing.ThreadRanks;

/** Multigrid on several levels of hat functions, and on columns of thin cells, in a closed box. */
@Tag("validation")
class LayeredMeshTest {
    private static final MultigridSettings DEEP = MultigridSettings.defaults().withCoarsestUnknowns(300);
    private static final Discretization Q2 = Discretization.defaults();

    @TempDir
    Path folder;

    /** {@code norm} is the solution's. */
    private record Solve(int iterations, double norm, String cycle) {}

    /** On these regular triangles between side walls the last digits are slow. Patches on cells need twice as long. */
    @Test
    void columnsServeThinPrismsOnAnyNumberOfRanks() throws Exception {
        Mesh mesh = SplitMeshes.cube(folder, 2, 1, 100, 25, 6);
        Solve alone = solve(mesh, Q2, DEEP, true, Communicator.self());
        assertTrue(alone.cycle.contains("columns of 144 thin cells"), alone.cycle);
        assertTrue(alone.cycle.matches("(?s).*multigrid in \\d+, \\d+, \\d+.*"), alone.cycle);
        requireAtMost(55, alone);
        assertThrows(
                SolveFailedException.class,
                () -> solve(mesh, Q2, DEEP.withThinLayers(false), true, Communicator.self()));

        Solve shared = ThreadRanks.run(3, world -> solve(mesh, Q2, DEEP, true, world));
        requireAtMost(3 * alone.iterations / 2, shared);
        assertEquals(alone.norm, shared.norm, 1e-4 * alone.norm);
    }

    @ParameterizedTest
    @CsvSource({"ALL_LEVELS, STRONG", "NONE, NITSCHE"})
    void aTimeStepOnThinPrismsConverges(Surrogate surrogate, Dirichlet dirichlet) throws Exception {
        Mesh mesh = SplitMeshes.cube(folder, 2, 1, 100, 25, 6);
        requireAtMost(
                55,
                ThreadRanks.run(
                        2,
                        world ->
                                solve(mesh, Q2.withDirichlet(dirichlet), DEEP.withSurrogate(surrogate), false, world)));
    }

    @ParameterizedTest
    @CsvSource({"DISCONTINUOUS, true", "DISCONTINUOUS, false", "TAYLOR_HOOD, true"})
    void levelsOfHatsDoAsWellAsTheirDirectSolve(Pressure pressure, boolean steady) throws Exception {
        Mesh mesh = Meshes.distortedBox(2, 24, 3);
        Discretization choices = Q2.withPressure(pressure);
        MultigridSettings levels = DEEP.withCoarseSolver(level -> new HatMultigrid(level, 30));
        requireAtMost(
                solve(mesh, choices, DEEP, steady, Communicator.self()).iterations + 1,
                ThreadRanks.run(2, world -> solve(mesh, choices, levels, steady, world)));
    }

    @Test
    void columnsTakeOverWhereTheDirectSolveHasNoRoom() {
        Mesh mesh = Meshes.unitBox(2, 16).mapped((x, out) -> {
            out[0] = x[0];
            out[1] = Math.expm1(5 * x[1]) / Math.expm1(5);
        });
        MultigridSettings cycle = DEEP.withCoarsestUnknowns(0);
        Solve direct = solve(mesh, Q2, cycle, true, Communicator.self());
        Solve columns = solve(mesh, Q2, cycle.withMemoryBudget(new MemoryBudget(1 << 20)), true, Communicator.self());
        Solve cells = solve(mesh, Q2, cycle.withThinLayers(false), true, Communicator.self());
        assertTrue(direct.cycle.contains("stretched cells") && columns.cycle.contains("columns"), columns.cycle);
        assertTrue(direct.iterations <= columns.iterations, direct + " against " + columns);
        assertTrue(columns.iterations < cells.iterations, columns + " against " + cells);
    }

    private static void requireAtMost(int iterations, Solve solve) {
        assertTrue(solve.iterations <= iterations, "more than " + iterations + ": " + solve);
    }

    /** Gains six digits on the first Newton system. Odd ranks have two threads. */
    private static Solve solve(
            Mesh mesh, Discretization choices, MultigridSettings cycle, boolean steady, Communicator world) {
        FlowProblem flow = FlowProblem.builder(mesh, Samples.LAW)
                .force(Samples.INFLOW)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        try (Workers workers = Workers.start(1 + world.rank() % 2)) {
            FlowSystem system = steady
                    ? FlowSystem.steady(flow, choices, Samples.EXACT, world, workers, new Timers())
                    : FlowSystem.unsteady(flow, choices, Samples.EXACT, world, workers, new Timers());
            Samples.LinearSolve solve = Samples.solveAtRest(system, steady, cycle, 70);
            return new Solve(solve.iterations(), steady ? system.velocityNorm(solve.update()) : 0, solve.cycle());
        }
    }
}
