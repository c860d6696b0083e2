package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.RunSummary;
import org.rheoslab.flow.Schedule;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.flow.result.Quantity;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.nonlinear.tangent.PointBatch;
import org.rheoslab.nonlinear.tangent.Tangent;
import org.rheoslab.testing.TangentContract;

class OwnTangentTest implements TangentContract {
    /** A blend of Picard's tangent and the exact one. */
    record Blend(double weight) implements Tangent {
        @Override
        public void linearize(PointBatch points) {
            double[] factor = points.scratch(0);
            for (int i = 0; i < points.count(); i++) {
                factor[i] = weight * points.slope()[i];
            }
            points.setCorrection(factor, points.strain());
        }
    }

    @Override
    public Arbitrary<Tangent> tangents() {
        return Arbitraries.doubles().between(0, 1).map(Blend::new);
    }

    @Test
    void solvesAPowerLawChannel() {
        VectorField push = (point, time, value) -> {
            value[0] = 2;
            value[1] = 0;
        };
        FlowProblem channel = FlowProblem.builder(
                        Meshes.unitBox(2, 8).withPeriodic("left", "right"), new PowerLaw(1, 0.5, 1e-3))
                .otherBoundaries(BoundaryCondition.noSlip())
                .force(push)
                .build();
        try (Simulation simulation = Simulation.builder(channel)
                .schedule(Schedule.steady())
                .solver(SolverSettings.defaults().withTangent(new Blend(0.9)))
                .quantity(Quantity.flowRate("rate", "right"))
                .build()) {
            RunSummary summary = simulation.run();
            assertEquals(1.0 / 8, summary.quantities().get("rate"), 2e-4);
            assertEquals(System.getProperty("expected.kernel"), summary.kernel());
        }
    }
}
