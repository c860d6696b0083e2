package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.io.MeshFile;
import org.rheoslab.fem.mesh.LocalRefinement;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.mesh.Symmetry;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.Heat;
import org.rheoslab.flow.problem.HeatCondition;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.flow.result.ExactFlow;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.FlowSolution;
import org.rheoslab.multigrid.LinearSolver;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.testing.ThreadRanks;

/** Flows on meshes with hanging nodes. */
class LocallyRefinedFlowTest {
    private static final Discretization Q2 = Discretization.defaults();

    @ParameterizedTest
    @CsvSource({
        "2, 2, DISCONTINUOUS, STRONG, DIRECT",
        "2, 3, TAYLOR_HOOD, NITSCHE, MULTIGRID",
        "3, 2, TAYLOR_HOOD, STRONG, DIRECT"
    })
    void aPolynomialFlowAndItsForceAreExact(
            int d,
            int degree,
            Discretization.Pressure pressure,
            Discretization.Dirichlet dirichlet,
            LinearSolver linear) {
        assertExact(
                Meshes.distortedBox(d, 2, 1),
                Q2.withSpaceDegree(degree).withPressure(pressure).withDirichlet(dirichlet),
                linear);
    }

    @Tag("validation")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tetrahedra 6  1 2 4 8 1  1 6 2 8 1  1 4 3 8 1  1 3 7 8 1  1 5 6 8 1  1 7 5 8 1",
                "Prisms 2  1 2 3 5 6 7 1  2 4 3 6 8 7 1"
            })
    void theyAreExactOnSplitCells(String cells, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("cube.mesh"),
                "MeshVersionFormatted 2\nDimension 3\nVertices 8\n0 0 0 0\n1 0 0 0\n0 1 0 0\n1 1 0 0\n"
                        + "0 0 1 0\n1 0 1 0\n0 1 1 0\n1 1 1 0\n" + cells.replace("  ", "\n") + "\nEnd\n");
        assertExact(MeshFile.read(file).mesh().withBoundary("top", x -> x[1] > 1 - 1e-9), Q2, LinearSolver.MULTIGRID);
    }

    @Test
    void curvedCellsConserveMassOnAnyRanksAndAcrossACheckpoint() throws Exception {
        Mesh mesh = LocalRefinement.of(Meshes.dfg2d())
                .where(x -> Math.hypot(x[0] - 0.2, x[1] - 0.25) < 0.01, 2)
                .build();
        FlowProblem problem = FlowProblem.builder(mesh, new PowerLaw(0.01, 0.7, 1e-2))
                .boundary("inlet", BoundaryCondition.flowRate(t -> t))
                .boundary("outlet", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        Function<Communicator, Simulation> plan = world -> plan(problem, Q2, LinearSolver.DIRECT)
                .schedule(Schedule.fixed(0.1, 0.05))
                .communicator(world)
                .build();
        double[] force;
        try (Simulation first = plan.apply(Communicator.self());
                Simulation resumed = plan.apply(Communicator.self())) {
            first.run(1);
            resumed.restore(first.checkpoint());
            resumed.run();
            force = resumed.solution().force("cylinder");
            FlowField field = resumed.field();
            assertEquals(0.1, field.flowRate("outlet"), 1e-11);
            double[] x = field.coefficients();
            double[] gradient = new double[4];
            double[] outflows = new double[mesh.cellCount()];
            MeshRule.gauss(field.space(), 0).overCells((at, weight) -> {
                at.gradients(x, gradient);
                outflows[at.cell()] += weight * (gradient[0] + gradient[3]);
            });
            assertArrayEquals(new double[outflows.length], outflows, 1e-12);
        }
        double[] onTwoRanks = ThreadRanks.run(2, world -> {
            try (Simulation simulation = plan.apply(world)) {
                simulation.run();
                return simulation.solution().force("cylinder");
            }
        });
        assertArrayEquals(force, onTwoRanks, 1e-8 * force[0]);
    }

    @Test
    void swirlAndTemperatureAreExact() {
        Mesh mesh = LocalRefinement.of(Meshes.unitBox(2, 3).withSymmetry(Symmetry.AXIAL_WITH_SWIRL))
                .where(x -> x[0] > 0.95 && (x[1] < 0.05 || x[1] > 0.95), 2)
                .build();
        ScalarField harmonic = (x, t) -> 1 + x[0] * x[0] - x[1] * x[1] / 2;
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                .inertia(false)
                .heat(Heat.of(1, 1)
                        .withOtherBoundaries(new HeatCondition.Temperature(harmonic))
                        .withBoundary("bottom", HeatCondition.insulated()))
                .boundary("bottom", BoundaryCondition.axis())
                .otherBoundaries(BoundaryCondition.velocity((x, t, u) -> u[2] = x[1]))
                .build();
        FlowSolution flow = solve(problem, Q2, LinearSolver.MULTIGRID);
        assertEquals(0, flow.atEnd().integral(at -> Math.abs(at.velocity(2) - at.position(1))), 1e-9);
        assertEquals(
                0,
                flow.atEnd()
                        .integral(at -> Math.abs(at.temperature()
                                - harmonic.evaluate(new double[] {at.position(0), at.position(1)}, 0))),
                1e-9);
        assertEquals(2 * Math.PI, flow.heatFlow("top", 0), 1e-8);
    }

    /** The inlet is half of a side, so that the nodes on its rim hang on one side or the other. */
    @Test
    @Tag("validation")
    void anInletKeepsItsProfileWhereItsRimHangs() {
        Mesh coarse = Meshes.unitBox(3, 2).withBoundary("inlet", x -> x[0] == 0 && x[1] < 0.5);
        Function<Predicate<double[]>, FlowField> refinedWhere = place -> solve(
                        FlowProblem.builder(
                                        LocalRefinement.of(coarse)
                                                .where(place, 1)
                                                .build(),
                                        new Newtonian(1))
                                .inertia(false)
                                .boundary("inlet", BoundaryCondition.flowRate(1))
                                .boundary("right", BoundaryCondition.outflow())
                                .otherBoundaries(BoundaryCondition.noSlip())
                                .build(),
                        Q2,
                        LinearSolver.DIRECT)
                .atEnd();
        FlowField away = refinedWhere.apply(x -> x[0] > 0.9 && x[1] > 0.9 && x[2] > 0.9);
        FlowField beside = refinedWhere.apply(x -> x[0] < 0.1 && x[1] > 0.9 && x[2] > 0.9);
        FlowField within = refinedWhere.apply(x -> x[0] < 0.1 && x[1] < 0.1 && x[2] > 0.9);
        assertEquals(away.at(0, 0.4, 0.7).velocity(0), beside.at(0, 0.4, 0.7).velocity(0), 1e-12);
        for (FlowField field : List.of(beside, within)) {
            assertEquals(1, field.flowRate("right"), 1e-9);
            assertEquals(0, field.at(0, 0.5, 0.6).speed(), 1e-12);
        }
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"2, DISCONTINUOUS", "3, DISCONTINUOUS", "2, TAYLOR_HOOD"})
    void errorsFallWithTheOrderOfTheElement(int degree, Discretization.Pressure pressure) {
        // A potential flow solves the Navier-Stokes equations with Bernoulli's pressure.
        ExactFlow exact = (x, t, u, gradient) -> {
            u[0] = Math.exp(x[0]) * Math.sin(x[1]);
            u[1] = Math.exp(x[0]) * Math.cos(x[1]);
            System.arraycopy(new double[] {u[0], u[1], u[1], -u[0]}, 0, gradient, 0, 4);
            return -Math.exp(2 * x[0]) / 2;
        };
        Mesh bent = Meshes.distortedBox(2, 2, 1).mapped((x, out) -> out[1] += 0.1 * Math.sin(3 * x[0]));
        ErrorNorms[] errors = new ErrorNorms[2];
        for (int i = 0; i < errors.length; i++) {
            // Every fifth cell is split, so that the hanging nodes do not thin out.
            Mesh mesh = bent.refine(2 + i).refineCells(cell -> cell % 5 == 0);
            FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                    .otherBoundaries(BoundaryCondition.velocity(exact.velocity()))
                    .build();
            errors[i] = solve(problem, Q2.withSpaceDegree(degree).withPressure(pressure), LinearSolver.AUTO)
                    .errors(exact);
        }
        assertEquals(degree + 1, Math.log(errors[0].velocity() / errors[1].velocity()) / Math.log(2), 0.25);
        assertEquals(degree, Math.log(errors[0].pressure() / errors[1].pressure()) / Math.log(2), 0.25);
    }

    private static void assertExact(Mesh coarse, Discretization choices, LinearSolver linear) {
        int d = coarse.dimension();
        Mesh mesh = LocalRefinement.of(coarse)
                .where(x -> x[0] < 0.01 && x[1] > 0.99 && (d == 2 || x[2] < 0.01), 5 - d)
                .build();
        // u = (y^2, x^2) and p = 2 (x + y - 1) solve the Stokes equations.
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                .inertia(false)
                .otherBoundaries(BoundaryCondition.velocity((x, t, u) -> {
                    u[0] = x[1] * x[1];
                    u[1] = x[0] * x[0];
                }))
                .build();
        FlowSolution flow = solve(problem, choices, linear);
        FlowField field = flow.atEnd();
        double[] x = field.coefficients();
        double[] u = new double[d];
        MeshRule.gauss(field.space(), 0).overCells((at, weight) -> {
            double[] point = at.position();
            at.values(x, u);
            assertArrayEquals(Arrays.copyOf(new double[] {point[1] * point[1], point[0] * point[0]}, d), u, 1e-8);
            assertEquals(2 * (point[0] + point[1] - 1), at.pressure(x), 1e-6);
        });
        assertArrayEquals(Arrays.copyOf(new double[] {-3, 1}, d), flow.force("top"), 1e-7);
        assertEquals(3, flow.wallShear("top"), 1e-6);
    }

    private static FlowSolution solve(FlowProblem problem, Discretization choices, LinearSolver linear) {
        try (Simulation simulation =
                plan(problem, choices, linear).schedule(Schedule.steady()).build()) {
            simulation.run();
            return simulation.solution();
        }
    }

    private static Simulation.Builder plan(FlowProblem problem, Discretization choices, LinearSolver linear) {
        SolverSettings usual = SolverSettings.defaults();
        return Simulation.builder(problem)
                .discretization(choices)
                .solver(usual.withLinear(linear)
                        .withMultigrid(MultigridSettings.defaults().withCoarsestUnknowns(0))
                        .withNewton(usual.newton().withErrorTolerance(1e-10)))
                .threads(1);
    }
}
