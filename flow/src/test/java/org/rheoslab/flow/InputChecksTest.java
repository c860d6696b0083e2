package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.Flows.assertRefused;

import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.ViscosityLaw;

/** Bad input is refused before any solve, in words that say what to change. */
class InputChecksTest {
    private static final ViscosityLaw WATER = new Newtonian(1);

    private static Simulation.Builder cavity(VectorField lid) {
        return Simulation.builder(Flows.cavity(WATER, 4, lid).build()).threads(1);
    }

    @Test
    void boundariesMustBeKnownAndCovered() {
        FlowProblem.Builder box = FlowProblem.builder(Meshes.unitBox(2, 2), WATER);
        assertRefused(() -> box.boundary("lid", BoundaryCondition.slip()), "\"lid\"", "left, right, bottom, top");
        assertRefused(box.boundary("top", BoundaryCondition.slip())::build, "no condition: left, right, bottom;");
        assertRefused(
                Flows.channel(WATER, 0).boundary("left", BoundaryCondition.noSlip())::build, "\"left\" is periodic");
    }

    @Test
    void aConstantNeedsOneComponentForEachDirection() {
        assertRefused(() -> cavity(VectorField.constant(1, 0, 0)), "\"top\" has 3 entries; give 2");
    }

    @Test
    void dataThatAreNotFiniteAreNamedWithAPoint() {
        VectorField root = new VectorField() {
            @Override
            public void evaluate(double[] point, double time, double[] value) {
                value[0] = Math.sqrt(point[0] - 0.5);
            }

            @Override
            public String toString() {
                return "sqrt(x - 0.5)";
            }
        };
        assertRefused(cavity(root)::build, "\"top\", sqrt(x - 0.5), is not finite at the point [0.");
        assertRefused(Simulation.builder(Flows.channel(WATER, 0).force(root).build())::build, "the force");
        assertRefused(
                Simulation.builder(Flows.channel(WATER, 0).initialVelocity(root).build())::build, "initial");
    }

    @Test
    void aNetFluxIntoAClosedDomainIsRefusedAtAnyTime() {
        assertRefused(cavity((x, t, u) -> u[1] = -x[0] * (1 - x[0]))::build, "enters a closed domain", "0.166667");
        Simulation.Builder later = cavity((x, t, u) -> u[1] = Math.pow(Math.sin(Math.PI * t), 2));
        assertRefused(later.schedule(Schedule.fixed(4, 1))::build, "leaves a closed domain", "at time");
    }

    @Test
    void balancedDataThatTheNodesCannotShowLeaveNoFlux() {
        Simulation flow = Flows.solve(cavity((x, t, u) -> u[1] = Math.exp(6 * x[0]) * 6 / Math.expm1(6) - 1));
        assertEquals(0, flow.field().flowRate("top"), 1e-8);
    }

    @Test
    void quantitiesAreChecked() {
        assertRefused(
                cavity(VectorField.ZERO).quantity(Quantity.probe("far", 2, 2))::build, "\"far\"", "outside the mesh");
        assertRefused(
                cavity(VectorField.ZERO).quantity(Quantity.probe("deep", 0.5, 0.5, 0.5))::build, "\"deep\"", "give 2");
        assertRefused(cavity(VectorField.ZERO).quantity(Quantity.flowRate("q", "exit"))::build, "\"q\"", "\"exit\"");
        assertRefused(
                cavity(VectorField.ZERO)
                        .quantity(Quantity.force("a", "top"))
                        .quantity(Quantity.surfaceForce("a", "top"))::build,
                "\"a.x\"");
        assertRefused(
                Simulation.builder(Flows.channel(WATER, 0).build()).quantity(Quantity.wallShear("s", "left"))::build,
                "periodic");
    }

    @Test
    void memoryIsJudgedFromCounts() {
        Discretization q2 = Discretization.defaults();
        assertRefused(
                () -> MemoryEstimate.require(2, 16 * Math.pow(4, 20), q2, Schedule.steady()),
                "needs about",
                "Java has");
        Schedule inTime = Schedule.fixed(1, 1);
        assertTrue(MemoryEstimate.bytes(2, 1e4, q2.withSpaceDegree(4), inTime)
                > 4 * MemoryEstimate.bytes(2, 1e4, q2, inTime));
    }

    @Test
    void schedulesAreChecked() {
        assertRefused(() -> Schedule.fixed(1, -0.1), "step is -0.1");
        assertRefused(() -> Schedule.fixed(1, 1e-12), "steps to reach the end");
        assertRefused(() -> Schedule.adaptive(1, 0.1, Double.NaN), "tolerance is NaN");
    }
}
