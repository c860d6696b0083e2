package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.cycle.MultigridReport;
import org.rheoslab.multigrid.policy.MemoryBudget;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.testing.ThreadRanks;

/** The sparse LU of the cells as a preconditioner: it inverts the right matrix, however that is cut, scaled or stiff. */
class DirectSolveTest {
    private static final SolverSettings EXACT = SolverSettings.defaults().withRelativeTolerance(1e-11);
    private static final SolverSettings DIRECT = EXACT.withLinear(LinearSolver.DIRECT);

    /** Stokes flow is linear and has no penalty on jumps, so each iteration must gain all the digits of {@code float}. */
    @ParameterizedTest
    @CsvSource({
        "2, 2, -1, DISCONTINUOUS, STRONG, 1",
        "2, 2, 1, DISCONTINUOUS, STRONG, 3",
        "2, 3, 2, DISCONTINUOUS, NITSCHE, 2",
        "2, 2, 0, TAYLOR_HOOD, STRONG, 5",
        "3, 2, -1, DISCONTINUOUS, STRONG, 2"
    })
    void invertsALinearProblemOnAnyRanks(
            int dimension,
            int spaceDegree,
            int timeDegree,
            Discretization.Pressure pressure,
            Discretization.Dirichlet dirichlet,
            int ranks)
            throws Exception {
        Mesh mesh = Meshes.distortedBox(dimension, dimension == 2 ? 5 : 2, 1).refine();
        FlowProblem problem = lid(mesh, new Newtonian(1), 1).density(1e-9).build();
        Discretization choices = Discretization.defaults()
                .withSpaceDegree(spaceDegree)
                .withTimeDegree(Math.max(0, timeDegree))
                .withPressure(pressure)
                .withDirichlet(dirichlet)
                .withCip(0);
        Function<Communicator, RunSummary> solve = world -> run(Simulation.builder(problem)
                .discretization(choices)
                .solver(DIRECT)
                .schedule(timeDegree < 0 ? Schedule.steady() : Schedule.fixed(0.1, 0.1))
                .communicator(world)
                .threads(1 + world.rank() % 2));

        RunSummary alone = solve.apply(Communicator.self());

        assertTrue(alone.cyclesPerStep() <= 4, alone::toString);
        RunSummary shared = ThreadRanks.run(ranks, solve::apply);
        assertTrue(shared.cyclesPerStep() <= 4, shared::toString);
        assertEquals(1, energy(shared) / energy(alone), 1e-9);
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 1e-9, 1e-3", "1e5, 1e-6, 1e14"})
    void theUnitsDoNotMatter(double length, double speed, double viscosity) {
        Mesh mesh = Meshes.unitBox(2, 8);
        RunSummary plain = run(
                Simulation.builder(lid(mesh, new Newtonian(1), 1).density(50).build())
                        .solver(DIRECT));
        RunSummary scaled = run(Simulation.builder(lid(mesh.scaled(length), new Newtonian(viscosity), speed)
                        .density(50 * viscosity / (speed * length))
                        .build())
                .solver(DIRECT));

        assertEquals(plain.cyclesPerStep(), scaled.cyclesPerStep(), 3);
        assertEquals(1, energy(scaled) / (viscosity * speed * length) / energy(plain), 1e-8);
    }

    @Test
    void aStiffPlugIsFactorisedInDouble() {
        ViscosityLaw soft = new Newtonian(1);
        ViscosityLaw stiff = new Newtonian(1e8);
        ViscosityLaw law = InhomogeneousLaw.of(
                soft, x -> Math.max(Math.abs(x[0] - 0.5), Math.abs(x[1] - 0.5)) < 0.25 ? stiff : soft);
        FlowProblem plug = lid(Meshes.unitBox(2, 8), law, 1).build();

        String solver = solverOf(Simulation.builder(plug));

        assertTrue(solver.contains("double"), solver);
    }

    @Test
    void theChoiceFollowsTheMemoryAndTheSettings() {
        FlowProblem problem = lid(Meshes.unitBox(2, 12), new Newtonian(1), 1).build();
        SolverSettings own = EXACT.withMultigrid(MultigridSettings.defaults());
        SolverSettings small =
                EXACT.withMultigrid(MultigridSettings.defaults().withMemoryBudget(new MemoryBudget(2 << 20)));

        assertTrue(solverOf(Simulation.builder(problem)).startsWith("sparse LU of the cells in single"));
        assertEquals(
                "sparse LU of the whole level",
                solverOf(Simulation.builder(problem).solver(own)));
        assertEquals(
                "sparse LU of the whole level",
                solverOf(Simulation.builder(problem).solver(small.withLinear(LinearSolver.AUTO))));
    }

    /** Without the stand-in for the penalty on jumps this takes twice the iterations. */
    @Test
    void convectionCostsFewIterationsAndTheErrorToleranceKeepsFiveDigits() {
        FlowProblem problem =
                lid(Meshes.unitBox(2, 21), new Carreau(4e-3, 0, 1, 0.6), 1).build();

        RunSummary usual = run(Simulation.builder(problem)
                .solver(SolverSettings.defaults()
                        .withNewton(NewtonSettings.defaults().withErrorTolerance(1e-5))));
        RunSummary exact = run(Simulation.builder(problem).solver(DIRECT));

        assertEquals(1, energy(usual) / energy(exact), 1e-5);
        assertTrue(usual.cyclesPerStep() < exact.cyclesPerStep(), usual + " " + exact);
        assertTrue(usual.linear().mean() < 10, usual::toString);
    }

    @Test
    void aRefinedMeshStartsFromItsParentOnAnyRanks() throws Exception {
        Mesh refined = Meshes.unitBox(2, 15).refine();
        Function<Mesh, Simulation.Builder> plan =
                mesh -> Simulation.builder(lid(mesh, new Newtonian(2e-3), 1).build());

        RunSummary fromRest = run(plan.apply(refined.jittered(0, 1)));

        RunSummary nested = ThreadRanks.run(
                3, world -> run(plan.apply(refined).communicator(world).threads(1)));

        assertTrue(nested.nonlinear().max() + 4 <= fromRest.nonlinear().max(), nested + " " + fromRest);
        assertEquals(1, energy(nested) / energy(fromRest), 1e-5);
    }

    private static FlowProblem.Builder lid(Mesh mesh, ViscosityLaw law, double speed) {
        return FlowProblem.builder(mesh, law)
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("top", BoundaryCondition.velocity((x, t, u) -> u[0] = speed));
    }

    private static RunSummary run(Simulation.Builder plan) {
        try (Simulation simulation =
                plan.quantity(Quantity.kineticEnergy("energy")).build()) {
            return simulation.run();
        }
    }

    private static double energy(RunSummary summary) {
        return summary.quantities().get("energy");
    }

    private static String solverOf(Simulation.Builder plan) {
        try (Simulation simulation = plan.threads(1).build()) {
            simulation.run();
            List<MultigridReport.CycleUse> cycles = simulation.multigridReport().cycles();
            return cycles.get(cycles.size() - 1).shape().coarseSolver();
        }
    }
}
