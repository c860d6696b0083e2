package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.Communicator;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.testing.ThreadRanks;

class QuantitiesTest {
    /** A quarter of the Couette flow {@code u = 4 / (3 r) - r / 3} between radii 1 and 2, about the point (3, 0). */
    @Test
    void torqueIsAsAccurateAsTheForceAndTheSameOnRanks() throws InterruptedException, ExecutionException {
        Map<String, Double> alone = couette(6, Communicator.self());
        double error = alone.get("torque.z") + 4 * Math.PI / 3;
        double coarseError = couette(3, Communicator.self()).get("torque.z") + 4 * Math.PI / 3;
        assertEquals(4, Math.log(coarseError / error) / Math.log(2), 0.5, "the order");
        assertEquals(2 * Math.PI * 2 / 3, alone.get("power"), 2e-3);
        assertEquals(alone.get("torque.z") + 3 * alone.get("force.y"), alone.get("about origin.z"), 1e-12);
        ThreadRanks.run(3, world -> couette(6, world))
                .forEach((column, value) -> assertEquals(alone.get(column), value, 1e-8, column));
    }

    private static Map<String, Double> couette(int cells, Communicator world) {
        Mesh mesh = Meshes.box(new double[] {1, 0}, new double[] {2, Math.PI / 2}, new int[] {cells, cells})
                .mapped((polar, x) -> {
                    double radius = polar[0];
                    double angle = polar[1];
                    x[0] = 3 + radius * Math.cos(angle);
                    x[1] = radius * Math.sin(angle);
                });
        FlowProblem problem = FlowProblem.builder(mesh, new Newtonian(1))
                .otherBoundaries(BoundaryCondition.velocity((x, time, u) -> {
                    double turning = (4 / (Math.pow(x[0] - 3, 2) + x[1] * x[1]) - 1) / 3;
                    u[0] = -turning * x[1];
                    u[1] = turning * (x[0] - 3);
                }))
                .build();
        return Flows.solve(Simulation.builder(problem)
                        .communicator(world)
                        .threads(1)
                        .quantity(Quantity.torque("torque", "left", 3, 0))
                        .quantity(Quantity.torque("about origin", "left"))
                        .quantity(Quantity.force("force", "left"))
                        .quantity(Quantity.dissipation("power")))
                .summary()
                .quantities();
    }

    /** The wall at y = 1 bears the force (1, 0, 2) of a periodic shear flow, centred at (0.5, 1, 0.5). */
    @Test
    @Tag("validation")
    void torqueHasThreeComponentsAndSharesPeriodicNodes() {
        Mesh mesh = Meshes.unitBox(3, 2).withPeriodic("left", "right").withPeriodic("back", "front");
        double[] torque = Flows.solveSteady(FlowProblem.builder(mesh, new Newtonian(1))
                        .otherBoundaries(BoundaryCondition.noSlip())
                        .boundary("bottom", BoundaryCondition.velocity((x, time, u) -> {
                            u[0] = 1;
                            u[2] = 2;
                        })))
                .solution()
                .torque("top", new double[3], 0);
        assertArrayEquals(new double[] {2, -0.5, -1}, torque, 1e-8);
    }

    /** The plug is {@code |y| < 1 / 4}, and gravity across the channel gives the pressure {@code -3 y}. */
    @Test
    void integralsOfABinghamChannel() {
        FlowField field = Flows.solveSteady(
                        Flows.channel(new Bingham(0.25, 1, 1e-6), 1).force((x, time, f) -> {
                            f[0] = 1;
                            f[1] = -3;
                        }))
                .field();
        assertEquals(0.75, field.yieldedFraction(), 1e-12);
        assertEquals(3, field.meanPressure("bottom"), 1e-8);
        assertEquals(field.flowRate("right"), field.dissipation(), 1e-8);
        assertEquals(field.flowRate("right"), field.integralOverBoundary("left", point -> point.velocity(0)), 1e-12);
    }
}
