package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.ErrorNorms;
import org.rheoslab.flow.result.FlowPoint;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PDelta;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Conventions and invariances that flow solvers are known to get wrong. */
@Tag("validation")
class PhysicsTest {
    @Test
    void couetteFlowAtShearRate4HasStress2() {
        Simulation couette = Flows.solveSteady(Flows.channel(new PowerLaw(1, 0.5, 1e-8), 1)
                .boundary("top", BoundaryCondition.velocity(VectorField.constant(8, 0))));
        FlowPoint point = couette.field().at(0.3, 0.2);
        assertEquals(4, point.shearRate(), 1e-7);
        assertEquals(4, point.gradient(0, 1), 1e-7);
        assertEquals(0, point.gradient(1, 0), 1e-7);
        assertEquals(0.5, point.viscosity(), 1e-7);
        assertEquals(2, couette.solution().wallShear("bottom"), 1e-7);
        assertEquals(2, couette.solution().force("bottom")[0], 1e-7);
        assertEquals(-2, couette.field().surfaceForce("top")[0], 1e-7);
    }

    @Test
    void aTurnedChannelHasTheSameWallShear() {
        double straight = wallShearOfChannelTurnedBy(0);
        assertEquals(1, straight, 0.02);
        assertEquals(straight, wallShearOfChannelTurnedBy(Math.PI / 6), 1e-7);
    }

    private static double wallShearOfChannelTurnedBy(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {2, 1}, new int[] {4, 8})
                .mapped((x, turned) -> {
                    turned[0] = cos * x[0] - sin * x[1];
                    turned[1] = sin * x[0] + cos * x[1];
                });
        VectorField developed = (x, time, u) -> {
            double speed = (1 - Math.pow(Math.abs(cos * x[1] - sin * x[0]), 3)) / 3;
            u[0] = cos * speed;
            u[1] = sin * speed;
        };
        return Flows.solveSteady(FlowProblem.builder(mesh, new PowerLaw(1, 0.5, 1e-6))
                        .boundary("left", BoundaryCondition.velocity(developed))
                        .boundary("right", BoundaryCondition.outflow())
                        .otherBoundaries(BoundaryCondition.noSlip()))
                .solution()
                .wallShear("top");
    }

    @Test
    void aRigidRotationHasNoWallShear() {
        VectorField rotation = (x, time, u) -> {
            u[0] = 0.2 - x[1];
            u[1] = x[0] - 0.2;
        };
        Simulation rigid = Flows.solveSteady(
                FlowProblem.builder(Flows.shortCylinderChannel().refine(), new Newtonian(1))
                        .otherBoundaries(BoundaryCondition.velocity(rotation)));
        // Mistaking the gradient for the strain would give 1.
        assertEquals(0, rigid.solution().wallShear("cylinder"), 1e-4);
        assertEquals(0, rigid.field().at(0.3, 0.3).shearRate(), 1e-4);
    }

    @ParameterizedTest
    @EnumSource(Discretization.Dirichlet.class)
    void aParabolaLeavesThroughAnOutflowUnchanged(Discretization.Dirichlet dirichlet) {
        FlowProblem problem = FlowProblem.builder(Meshes.unitBox(2, 4), new Newtonian(0.5))
                .density(7)
                .boundary("left", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * x[1] * (1 - x[1])))
                .boundary("right", BoundaryCondition.outflow().withPressure(ScalarField.constant(3)))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        Simulation flow = Flows.solve(Simulation.builder(problem)
                .discretization(Discretization.defaults().withDirichlet(dirichlet))
                .threads(1));
        ErrorNorms errors = flow.field().errors((x, time, velocity, gradient) -> {
            Arrays.fill(gradient, 0);
            velocity[0] = 4 * x[1] * (1 - x[1]);
            velocity[1] = 0;
            gradient[1] = 4 - 8 * x[1];
            return 3 + 4 * (1 - x[0]);
        });
        assertEquals(0, errors.velocity() + errors.naturalDistance() + errors.pressure(), 1e-7);
        assertArrayEquals(new double[] {2, 5}, flow.solution().force("top"), 1e-7);
        assertEquals(7 * 4 / 15.0, flow.field().kineticEnergy(), 1e-7);
    }

    @Test
    void aChannelCutInTheWakeKeepsBoundedEnergyAtReynolds500() {
        VectorField inflow = (x, t, u) -> u[0] = Math.min(1, 5 * t) * 6 * x[1] * (0.41 - x[1]) / (0.41 * 0.41);
        FlowProblem problem = FlowProblem.builder(Flows.shortCylinderChannel().refine(), new Newtonian(2e-4))
                .boundary("inlet", BoundaryCondition.velocity(inflow))
                .boundary("outlet", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        double energyOfParabola = 0.6 * 0.5 * 0.41;
        try (Simulation simulation = Simulation.builder(problem)
                .schedule(Schedule.fixed(2, 0.02))
                .threads(1)
                .build()) {
            simulation.observe(step -> assertTrue(
                    step.solution().atEnd().kineticEnergy() < 1.5 * energyOfParabola, "at time " + step.time()));
            assertEquals(0, simulation.run().retries());
        }
    }

    /** With the backflow term {@code du/dt = 2 - u^2 / 2}; without it the fluid would speed up without end. */
    @Test
    void fluidThatEntersThroughAnOutletBringsNoEnergy() {
        FlowProblem problem = FlowProblem.builder(Meshes.unitBox(2, 4), new Newtonian(0.1))
                .boundary(
                        "left",
                        BoundaryCondition.outflow()
                                .withPressure(ScalarField.constant(2))
                                .withBackflow(0.5))
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.slip())
                .build();
        Simulation flow = Flows.solve(
                Simulation.builder(problem).schedule(Schedule.fixed(2, 0.1)).threads(1));
        assertEquals(2 * Math.tanh(2), flow.field().flowRate("right"), 1e-4);
    }

    @Test
    void metresAndMillimetresGiveTheSameFlowInAboutTheSameIterations() {
        Simulation metres = bloodInCavity(1);
        Simulation millimetres = bloodInCavity(1e3);
        double speed = metres.field().at(0.005, 0.003).velocity(0);
        assertEquals(speed, millimetres.field().at(5, 3).velocity(0) / 1e3, 1e-7 * Math.abs(speed));
        double shear = metres.solution().wallShear("bottom");
        assertEquals(shear, millimetres.solution().wallShear("bottom") * 1e3, 1e-6 * shear);
        assertEquals(
                metres.summary().nonlinear().max(),
                millimetres.summary().nonlinear().max(),
                1);
        assertEquals(
                metres.summary().cyclesPerStep(),
                millimetres.summary().cyclesPerStep(),
                0.15 * metres.summary().cyclesPerStep());
    }

    /** Fast enough to need continuation, in kilograms, seconds and a unit of length of which a metre has so many. */
    private static Simulation bloodInCavity(double metre) {
        ViscosityLaw blood = new Carreau(0.056 / metre, 0.00345 / metre, 3.313, 0.3568);
        return Flows.solveSteady(FlowProblem.builder(Meshes.unitBox(2, 16).scaled(0.01 * metre), blood)
                .density(1060 / (metre * metre * metre))
                .boundary("top", BoundaryCondition.velocity(VectorField.constant(0.25 * metre, 0)))
                .otherBoundaries(BoundaryCondition.noSlip()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -9810})
    void aFluidAtRestStaysAtRest(double weight) {
        FlowProblem problem = FlowProblem.builder(
                        Meshes.distortedBox(2, 2, 5).refine(), new Carreau(0.056, 0.00345, 3.313, 0.3568))
                .density(1000)
                .force(VectorField.constant(0, weight))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        for (Schedule schedule :
                List.of(Schedule.steady(), Schedule.fixed(1, 0.25), Schedule.adaptive(1, 0.25, 1e-4))) {
            Simulation rest =
                    Flows.solve(Simulation.builder(problem).schedule(schedule).threads(1));
            assertEquals(0, rest.field().at(0.4, 0.7).speed(), 1e-6);
            assertEquals(0.2 * weight, rest.field().at(0.4, 0.7).pressure(), 1e-5);
            assertTrue(
                    rest.summary().steps() <= 4 && rest.summary().retries() == 0,
                    rest.summary().toString());
        }
    }

    @ParameterizedTest
    @CsvSource({"STRONG, 0", "STRONG, 1", "NITSCHE, 1"})
    void energyDecaysWithoutForcing(Discretization.Dirichlet dirichlet, int timeDegree) {
        Random random = new Random(timeDegree);
        double[] phases = random.doubles(4, 0, 6).toArray();
        FlowProblem problem = FlowProblem.builder(Meshes.distortedBox(2, 4, 3).refine(), new PDelta(1.3, 1e-5, 1e-3, 0))
                .otherBoundaries(BoundaryCondition.noSlip())
                .initialVelocity((x, time, u) -> {
                    double bump = 16 * x[0] * (1 - x[0]) * x[1] * (1 - x[1]);
                    u[0] = bump * Math.sin(7 * x[1] + phases[0]) * Math.cos(3 * x[0] + phases[1]);
                    u[1] = bump * Math.sin(6 * x[0] + phases[2]) * Math.cos(2 * x[1] + phases[3]);
                })
                .build();
        try (Simulation simulation = Simulation.builder(problem)
                .discretization(
                        Discretization.defaults().withDirichlet(dirichlet).withTimeDegree(timeDegree))
                .schedule(Schedule.fixed(2, 0.1))
                .quantity(Quantity.kineticEnergy("energy"))
                .threads(1)
                .build()) {
            for (double before = simulation.field().kineticEnergy();
                    simulation.field().time() < 2; ) {
                double after = simulation.run(1).quantities().get("energy");
                assertTrue(after > 0 && after < before, before + " became " + after);
                before = after;
            }
        }
    }
}
