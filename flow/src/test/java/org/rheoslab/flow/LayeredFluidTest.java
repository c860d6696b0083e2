package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.FlowField;
import org.rheoslab.nonlinear.law.Bingham;
import org.rheoslab.nonlinear.law.InhomogeneousLaw;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.testing.ThreadRanks;

/** Laws that differ by region, and a shift by position. */
class LayeredFluidTest {
    /**
     * Two layers between plates bear one shear stress. At the stress 2 the lower, a Bingham fluid, has {@code a g = 1}, and
     * the upper {@code a g = 4}. So {@code a = 1 / (1 + y)} gives the speeds 5/8 between them and 33/8 on top.
     */
    @Test
    void eachRegionHasItsShiftedLawOnAnyRank() throws InterruptedException, ExecutionException {
        double[] values = ThreadRanks.run(2, world -> {
            Simulation run = Flows.solve(Simulation.builder(layers("lower")
                            .shift((x, temperature) -> 1 / (1 + x[1]))
                            .boundary("top", BoundaryCondition.velocity(VectorField.constant(33.0 / 8, 0)))
                            .build())
                    .communicator(world)
                    .threads(1));
            assertEquals(List.of(), run.warnings());
            FlowField field = run.field();
            return new double[] {
                field.at(0.5, 0.5).velocity(0),
                run.solution().wallShear("top"),
                field.dissipation(),
                field.at(0.2, 0.25).viscosity(),
                field.at(0.8, 0.75).viscosity(),
                field.at(0.2, 0.25).yieldStress(),
                field.at(0.8, 0.75).yieldStress()
            };
        });
        assertArrayEquals(new double[] {5.0 / 8, 2, 33.0 / 4, 2 / 1.25, 0.5 / 1.75, 1, 0}, values, 1e-7);
    }

    @Test
    void anUnknownRegionIsRefused() {
        Flows.assertRefused(() -> layers("under").build(), "\"under\"", "lower");
    }

    private static FlowProblem.Builder layers(String region) {
        Mesh mesh = Meshes.unitBox(2, 4).withPeriodic("left", "right").withRegion("lower", x -> x[1] < 0.5);
        return FlowProblem.builder(
                        mesh, InhomogeneousLaw.byRegion(new Newtonian(0.5), Map.of(region, new Bingham(1, 1, 1e-6))))
                .otherBoundaries(BoundaryCondition.noSlip());
    }
}
