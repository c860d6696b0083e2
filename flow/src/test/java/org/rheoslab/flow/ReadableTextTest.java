package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.ScalarField;
import org.rheoslab.nonlinear.law.PowerLaw;

class ReadableTextTest {
    private static final FlowProblem CHANNEL = FlowProblem.builder(Meshes.unitBox(2, 2), new PowerLaw(1, 0.5, 1e-3))
            .boundary("left", BoundaryCondition.velocity((x, t, u) -> {
                u[0] = t * x[1] * (1 - x[1]);
                u[1] = 0;
            }))
            .boundary("right", BoundaryCondition.outflow().withPressure(ScalarField.constant(3)))
            .otherBoundaries(BoundaryCondition.noSlip())
            .build();

    @Test
    void aProblemShowsItsConditionsByName() {
        String text = CHANNEL.toString();
        assertTrue(text.contains("left=Velocity[value=a function]"), text);
        assertTrue(text.contains("right=Outflow[form=DO_NOTHING, pressure=3.0,"), text);
        assertTrue(text.contains("top=Velocity[value=0]"), text);
        assertTrue(text.contains("Mesh[dimension=2, cells=4,"), text);
    }

    @Test
    void aScheduleShowsWhatAppliesToItsKind() {
        assertEquals("Schedule[steady]", Schedule.steady().toString());
        assertEquals(
                "Schedule[end=1.0, step=0.5, retries=true]",
                Schedule.fixed(1, 0.5).toString());
        assertEquals(
                "Schedule[end=1.0, firstStep=0.5, tolerance=0.01, retries=true]",
                Schedule.adaptive(1, 0.5, 0.01).toString());
    }

    @Test
    void nothingOfARunPrintsAnAddress() {
        try (Simulation simulation = Simulation.builder(CHANNEL)
                .schedule(Schedule.fixed(0.1, 0.1))
                .threads(1)
                .build()) {
            List<Object> printed = new ArrayList<>(List.of(simulation, SolverSettings.paper(1)));
            simulation.observe(printed::add);
            printed.add(simulation.run());
            printed.addAll(List.of(
                    simulation.solverSettings(),
                    simulation.field(),
                    simulation.field().newPoint(),
                    simulation.checkpoint(),
                    simulation.multigridReport(),
                    simulation.timers(),
                    simulation.communicator()));
            for (Object object : printed) {
                assertFalse(object.toString().matches("(?s).*(@|INSTANCE|\\$Lambda).*"), object::toString);
            }
        }
    }
}
