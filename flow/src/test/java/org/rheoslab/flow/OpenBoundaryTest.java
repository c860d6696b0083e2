package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Carreau;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** The pressure on an open boundary means what it says, whichever way the fluid goes and whatever its level. */
@Tag("validation")
class OpenBoundaryTest {
    private static final ViscosityLaw THINNING = new Carreau(0.007, 0.00345, 0.05, 0.5);
    private static final double LENGTH = 0.06;

    /** The cells are 15 times as long as they are wide, where conservative convection is unstable. */
    @Test
    void aReversingFlowBetweenPressuresIsThatOfAnEndlessChannel() {
        Mesh mesh = Meshes.box(new double[] {0, -0.004}, new double[] {LENGTH, 0.004}, new int[] {4, 8});
        DoubleUnaryOperator drop = time -> 150 * Math.cos(2 * Math.PI * time);
        FlowProblem endless = FlowProblem.builder(mesh.withPeriodic("left", "right"), THINNING)
                .density(1060)
                .force((x, time, f) -> f[0] = drop.applyAsDouble(time) / LENGTH)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        FlowProblem open = FlowProblem.builder(mesh, THINNING)
                .density(1060)
                .boundary("left", BoundaryCondition.outflow().withPressure((x, time) -> drop.applyAsDouble(time)))
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        Discretization convective = Discretization.defaults().withConvection(Discretization.Convection.CONVECTIVE);
        Schedule cycle = Schedule.fixed(1.25, 0.05);
        try (Simulation expected = Simulation.builder(endless)
                        .discretization(convective)
                        .schedule(cycle)
                        .threads(1)
                        .build();
                Simulation actual =
                        Simulation.builder(open).schedule(cycle).threads(1).build()) {
            double slowest = 0;
            for (int step = 0; step < 25; step++) {
                expected.run(1);
                actual.run(1);
                double speed = expected.field().at(0.01, 0.001).velocity(0);
                assertEquals(speed, actual.field().at(0.01, 0.001).velocity(0), 1e-6);
                slowest = Math.min(slowest, speed);
            }
            assertTrue(slowest < -0.3, "the flow must reverse");
        }
    }

    @Test
    void suctionDrawsAParabolaFromTheOutsidePressure() {
        Simulation flow = Flows.solveSteady(FlowProblem.builder(Meshes.unitBox(3, 2), new Newtonian(0.05))
                .boundary("left", BoundaryCondition.outflow().withPressure(ScalarField.constant(7)))
                .boundary("right", BoundaryCondition.velocity((x, time, u) -> u[0] = 4 * x[1] * (1 - x[1])))
                .boundary("bottom", BoundaryCondition.noSlip())
                .boundary("top", BoundaryCondition.noSlip())
                .otherBoundaries(BoundaryCondition.slip()));

        assertEquals(7, flow.field().at(0, 0.5, 0.3).pressure(), 1e-6);
        assertEquals(1, flow.field().at(0, 0.5, 0.3).velocity(0), 1e-6);
    }

    /** The vortex turns several times as fast as the stream that carries it. */
    @Test
    void aVortexLeavesThroughAnOutletAndGainsNoEnergy() {
        Mesh mesh = Meshes.box(new double[] {0, -1}, new double[] {2, 1}, new int[] {8, 8});
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(2e-4))
                .boundary("left", BoundaryCondition.velocity(VectorField.constant(1, 0)))
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.slip())
                .initialVelocity((x, time, u) -> {
                    double rate = 40 * Math.exp(-(Math.pow(x[0] - 1.3, 2) + x[1] * x[1]) / 0.09);
                    u[0] = 1 - rate * x[1];
                    u[1] = rate * (x[0] - 1.3);
                })
                .build();
        try (Simulation simulation = Simulation.builder(problem)
                .schedule(Schedule.fixed(2.4, 0.04))
                .threads(1)
                .build()) {
            double first = simulation.field().kineticEnergy();
            simulation.observe(
                    step -> assertTrue(step.solution().atEnd().kineticEnergy() < first, "at " + step.time()));

            assertEquals(0, simulation.run().retries());
            assertEquals(2, simulation.field().kineticEnergy(), 0.02 * (first - 2));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCommonPressureChangesNothingButThePressure(boolean steady) {
        Simulation gauge = pasteInBentDuct(steady, time -> 0);
        DoubleUnaryOperator level = time -> 3e8 * (1 + Math.sin(5 * time));
        Simulation absolute = pasteInBentDuct(steady, level);
        double added = level.applyAsDouble(gauge.field().time());

        double rate = gauge.field().flowRate("right");
        assertEquals(rate, absolute.field().flowRate("right"), 1e-6 * rate);
        double shear = gauge.solution().wallShear("top");
        assertEquals(shear, absolute.solution().wallShear("top"), 1e-5 * shear);
        assertEquals(
                gauge.field().at(0.5, 0.5, 0.5).pressure(),
                absolute.field().at(0.5, 0.5, 0.5).pressure() - added,
                1e-5);
        double[] force = gauge.solution().force("left");
        force[0] -= added;
        assertArrayEquals(force, absolute.solution().force("left"), 1e-5);
        assertEquals(
                gauge.summary().cyclesPerStep(),
                absolute.summary().cyclesPerStep(),
                0.15 * gauge.summary().cyclesPerStep());
    }

    /** Gauss points do not integrate a constant pressure exactly on these curved cells. */
    private static Simulation pasteInBentDuct(boolean steady, DoubleUnaryOperator level) {
        Mesh mesh = Meshes.unitBox(3, 2).mapped((x, bent) -> {
            bent[0] = x[0] + 0.1 * x[0] * Math.sin(3 * x[1] * x[2]);
            bent[1] = x[1] + 0.1 * x[0] * Math.sin(3 * x[0] * x[2]);
            bent[2] = x[2] + 0.1 * x[0] * Math.sin(3 * x[0] * x[1]);
        });
        FlowProblem problem = FlowProblem.builder(mesh, new Bingham(0.1, 1, 1e-2))
                .boundary("left", BoundaryCondition.outflow().withPressure((x, time) -> level.applyAsDouble(time) + 2))
                .boundary(
                        "right", BoundaryCondition.tractionFree().withPressure((x, time) -> level.applyAsDouble(time)))
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        return Flows.solve(Simulation.builder(problem)
                .schedule(steady ? Schedule.steady() : Schedule.fixed(0.3, 0.1))
                .threads(1));
    }
}
