package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.Flows.assertRefused;
import static org.rheoslab.flow.form.Fluid.VELOCITY;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.form.Scalar;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.form.Vector;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.checkpoint.Checkpoint;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.discrete.ForceAdjoint;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;
import org.rheoslab.testing.ThreadRanks;

/** A user's terms and laws take part in all that the built-in ones do. */
class UserTermsTest {
    private static final SolverSettings DEEP =
            SolverSettings.defaults().withMultigrid(MultigridSettings.defaults().withCoarsestUnknowns(0));

    /** A duct with a term of each kind. Two have the fluid's stress, and so a memory. Some ranks own none of the plug. */
    private static FlowProblem.Builder duct(int dimension, int refinements, double friction) {
        Mesh mesh = Meshes.unitBox(dimension, 2)
                .withRegion("plug", x -> x[0] > 0.5 && x[1] < 0.5)
                .refine(refinements);
        return FlowProblem.builder(mesh, new Carreau(0.2, 0.01, 2, 0.5))
                .otherBoundaries(BoundaryCondition.noSlip())
                .boundary("left", BoundaryCondition.velocity((x, t, u) -> u[0] = (1 + t) * x[1]))
                .boundary("right", BoundaryCondition.outflow())
                .boundary("top", BoundaryCondition.slip())
                .term(fluid -> Term.inCells("plug", q -> {
                    Vector u = q.value(VELOCITY);
                    q.test(
                            VELOCITY,
                            u.times(u.norm().times(3)).plus(q.rate(VELOCITY).times(0.5)));
                    q.testGradient(VELOCITY, fluid.stress(q).tensor());
                }))
                .term(fluid -> Term.onBoundary("top", q -> {
                    Vector slip = q.value(VELOCITY).tangential(q.normal());
                    q.test(VELOCITY, slip.times(fluid.stress(q).viscosity().times(friction)));
                }))
                .term(Term.onInteriorFaces(q -> q.test(
                        VELOCITY,
                        q.normal().times(q.value(VELOCITY).dot(q.normal()).times(0.01)))));
    }

    private static Simulation.Builder inTime(int dimension, Communicator world) {
        return Simulation.builder(duct(dimension, 4 - dimension, 2).build())
                .schedule(Schedule.fixed(0.3, 0.1))
                .solver(DEEP)
                .communicator(world)
                .threads(1 + world.rank() % 2);
    }

    private static double[] forceOnTop(Simulation.Builder plan) {
        try (Simulation simulation = plan.build()) {
            assertEquals(RunSummary.Status.CONVERGED, simulation.run().status());
            return simulation.solution().force("top");
        }
    }

    @Test
    void ranksAndAResumedRunGiveTheSameForce() throws Exception {
        double[] alone = forceOnTop(inTime(2, Communicator.self()));
        assertTrue(alone[0] > 0.05, "the friction is " + alone[0]);
        assertArrayEquals(alone, ThreadRanks.run(3, world -> forceOnTop(inTime(2, world))), 1e-7);
        Checkpoint checkpoint;
        try (Simulation first = inTime(2, Communicator.self()).build()) {
            first.run(1);
            checkpoint = first.checkpoint();
        }
        try (Simulation second = inTime(2, Communicator.self()).build()) {
            second.restore(checkpoint);
            int memory = (int) checkpoint.length("tangent");
            assertArrayEquals(
                    checkpoint.array("tangent", memory), second.checkpoint().array("tangent", memory));
            assertEquals(List.of(), second.changes());
            second.run();
            assertArrayEquals(alone, second.solution().force("top"), 1e-7);
        }
        try (Simulation rougher = Simulation.builder(duct(2, 2, 2.001).build())
                .schedule(Schedule.fixed(0.3, 0.1))
                .threads(1)
                .build()) {
            rougher.restore(checkpoint);
            assertTrue(
                    rougher.changes().toString().contains("terms"),
                    rougher.changes().toString());
        }
    }

    @Test
    @Tag("validation")
    void ranksGiveTheSameForceInThreeDimensions() throws Exception {
        assertArrayEquals(
                forceOnTop(inTime(3, Communicator.self())),
                ThreadRanks.run(2, world -> forceOnTop(inTime(3, world))),
                1e-7);
    }

    /** Each face resists as the strip round it would, so most of the matrix lies on faces inside coarse cells. */
    @Test
    void aFaceTermThatIsNoJumpPenaltyReachesTheCoarseLevels() {
        int[] cycles = new int[2];
        for (int i = 0; i < 2; i++) {
            FlowProblem.Builder channel = Flows.channel(new Newtonian(1), 3).force(VectorField.constant(1, 0));
            if (i == 1) {
                channel.term(Term.onInteriorFaces(q -> q.test(
                        VELOCITY,
                        q.value(VELOCITY).times(q.faceSizeSquared().sqrt().times(100)))));
            }
            SolverSettings settings = DEEP.withMultigrid(DEEP.multigrid().withEscalation(false));
            try (Simulation simulation = Simulation.builder(channel.build())
                    .solver(settings)
                    .threads(1)
                    .build()) {
                cycles[i] = (int) simulation.run().cyclesPerStep();
            }
        }
        assertTrue(cycles[1] <= cycles[0] + 2, cycles[1] + " cycles with the term, " + cycles[0] + " without");
    }

    /** A drag {@code c p u} on a plug at the pressure {@code P} bears the force when {@code u = f / (c P)}. */
    @Test
    void aTermSeesTheOutletsPressure() {
        FlowProblem problem = FlowProblem.builder(Meshes.unitBox(2, 2), new Newtonian(1))
                .otherBoundaries(BoundaryCondition.outflow().withPressure((x, t) -> 50))
                .boundary("top", BoundaryCondition.slip())
                .boundary("bottom", BoundaryCondition.slip())
                .force(VectorField.constant(2, 0))
                .term(fluid -> Term.inCells(q -> {
                    Scalar resistance = fluid.pressure(q).times(0.01);
                    q.test(VELOCITY, q.value(VELOCITY).times(resistance));
                }))
                .initialVelocity(VectorField.constant(1, 0))
                .build();
        assertEquals(
                4,
                Flows.solve(Simulation.builder(problem).threads(1))
                        .field()
                        .at(0.3, 0.3)
                        .velocity(0),
                1e-7);
    }

    /** The stress is {@code |y|}, so with {@code mu = K(y) g^(-1/2)} the shear rate is {@code (y / K)^2}. */
    @Test
    void aLawSeesItsPosition() {
        ViscosityLaw layered = InhomogeneousLaw.of(
                new PowerLaw(1, 0.5, 1e-6), x -> new PowerLaw(Math.abs(x[1]) < 0.5 ? 0.5 : 1, 0.5, 1e-6));
        Simulation simulation = Flows.solveSteady(Flows.channel(layered, 3).force(VectorField.constant(1, 0)));
        assertEquals(
                (1 - 0.125) / 3 + 4 * 0.125 / 3, simulation.field().at(0.5, 0).velocity(0), 2e-5);
        assertEquals(0.25 / 0.3125, simulation.field().at(0.5, 0.3125).viscosity(), 1e-2);
        assertEquals(1 / 0.8125, simulation.field().at(0.5, 0.8125).viscosity(), 1e-2);
    }

    @Test
    void termsWithNoPlaceOrNoEffectAreRefused() {
        FlowProblem.Builder cavity = Flows.cavity(new Newtonian(1), 2, VectorField.ZERO);
        assertRefused(() -> duct(2, 0, 1).term(Term.inCells("bed", q -> {})).build(), "no region \"bed\"");
        assertRefused(
                () -> Flows.solveSteady(Flows.cavity(new Newtonian(1), 2, VectorField.ZERO)
                        .term(fluid -> Term.inCells(
                                q -> q.test(VELOCITY, q.value(VELOCITY).times(fluid.pressure(q)))))),
                "reads the pressure",
                "closed domain");
        assertRefused(
                () -> cavity.term(Term.onBoundary("top", q -> q.test(VELOCITY, q.normal())))
                        .build(),
                "\"top\"",
                "velocity is given",
                "slip");
    }

    enum Adjoint {
        /** By a term's parameter, on a slip wall with its terms of rank one. */
        FRICTION("top", Discretization.defaults(), value -> duct(2, 1, value).build()),
        INFLOW_BY_NITSCHE(
                "bottom",
                Discretization.defaults().withDirichlet(Discretization.Dirichlet.NITSCHE),
                value -> duct(2, 1, 2)
                        .boundary("left", BoundaryCondition.velocity((x, t, u) -> u[0] = value * x[1]))
                        .build()),
        LID_OF_A_CLOSED_CAVITY(
                "left",
                Discretization.defaults(),
                value -> Flows.cavity(new Carreau(0.2, 0.01, 2, 0.5), 8, (x, t, u) -> u[0] = value * x[0] * (1 - x[0]))
                        .build());

        final String wall;

        @SuppressWarnings("ImmutableEnumChecker") // these are immutable, and do not say so
        final Discretization choices;

        @SuppressWarnings("ImmutableEnumChecker")
        final DoubleFunction<FlowProblem> problems;

        Adjoint(String wall, Discretization choices, DoubleFunction<FlowProblem> problems) {
            this.wall = wall;
            this.choices = choices;
            this.problems = problems;
        }

        Simulation solve(double value, Communicator world) {
            Simulation simulation = Simulation.builder(problems.apply(value))
                    .discretization(choices)
                    .solver(DEEP.withNewton(DEEP.newton().withRelativeTolerance(1e-12)))
                    .communicator(world)
                    .threads(1)
                    .build();
            simulation.run();
            return simulation;
        }

        double force(double value) {
            try (Simulation simulation = solve(value, Communicator.self())) {
                double[] force = simulation.solution().force(wall);
                return force[0] + 0.5 * force[1];
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    @Tag("validation")
    void anAdjointOnTwoRanksGivesTheDerivativeOfAForce(Adjoint flow) throws Exception {
        double differences = (flow.force(1.50001) - flow.force(1.49999)) / 0.00002;
        double derivative = ThreadRanks.run(2, world -> {
            try (Simulation simulation = flow.solve(1.5, world)) {
                ForceAdjoint adjoint = simulation.solution().adjointOfForce(flow.wall, 1, 0.5);
                assertTrue(
                        adjoint.report().linearIterations() < 40,
                        adjoint.report().describe());
                return adjoint.derivative(flow.problems, 1.5);
            }
        });
        assertEquals(1, derivative / differences, 1e-6);
    }

    @Test
    void anAdjointInTimeIsRefused() {
        try (Simulation simulation =
                Flows.swingingLid(2, Schedule.fixed(0.1, 0.1)).build()) {
            simulation.run();
            assertRefused(() -> simulation.solution().adjointOfForce("top", 1, 0), "steady");
        }
    }
}
