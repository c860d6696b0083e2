package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.flow.discrete.Discretization;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.flow.problem.VectorField;
import org.rheoslab.nonlinear.law.Newtonian;
import org.rheoslab.nonlinear.law.PowerLaw;
import org.rheoslab.testing.ThreadRanks;

/** A boundary with a given velocity carries the flux of its data, whatever its nodes can show of them. */
class ImposedFluxTest {
    @ParameterizedTest
    @CsvSource({"2, DISCONTINUOUS, 1", "3, TAYLOR_HOOD, 1", "2, DISCONTINUOUS, 3"})
    void anObliqueJetBetweenNodesAndAUniformStreamKeepTheirFlux(int degree, Discretization.Pressure pressure, int ranks)
            throws Exception {
        double size = 2e-3;
        VectorField jet = (x, time, u) -> {
            u[0] = time * (x[1] > 0.31 * size && x[1] < 0.58 * size ? 0.3 : 0.1);
            u[1] = time * 0.05;
        };
        FlowProblem problem = FlowProblem.builder(Meshes.distortedBox(2, 4, 1).scaled(size), new PowerLaw(3, 0.6, 1e-2))
                .boundary("left", BoundaryCondition.velocity(jet))
                .boundary("bottom", BoundaryCondition.velocity(VectorField.constant(0, 0.02)))
                .boundary("right", BoundaryCondition.outflow())
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        double fromLeft = 0.5 * size * (0.1 + 0.27 * 0.2);

        double outflow = ThreadRanks.run(ranks, world -> {
            Simulation flow = Flows.solve(Simulation.builder(problem)
                    .discretization(
                            Discretization.defaults().withSpaceDegree(degree).withPressure(pressure))
                    .schedule(Schedule.fixed(0.5, 0.25))
                    .communicator(world)
                    .threads(1));
            assertEquals(-fromLeft, flow.field().flowRate("left"), 1e-6 * fromLeft);
            assertEquals(-0.02 * size, flow.field().flowRate("bottom"), 1e-6 * fromLeft);
            return flow.field().flowRate("right");
        });

        assertEquals(fromLeft + 0.02 * size, outflow, 1e-6 * fromLeft);
    }

    @Test
    void aLidPushesNothingThroughWallsWhoseVelocityIsWrittenAsZero() {
        Simulation cavity = Flows.solveSteady(FlowProblem.builder(Meshes.unitBox(2, 4), new Newtonian(1))
                .otherBoundaries(BoundaryCondition.velocity((x, time, u) -> u[0] = 0))
                .boundary("top", BoundaryCondition.velocity(VectorField.constant(1, 0))));

        assertEquals(0, cavity.field().flowRate("left"), 1e-12);
        assertEquals(0, cavity.field().at(1, 1).speed(), 1e-12);
    }
}
