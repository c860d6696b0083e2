package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.newton.JacobianCheck;
import org.rheoslab.nonlinear.tangent.Tangent;

/** In a closed domain the residual has its net flux removed, which a change of the walls' values would alter. */
class ClosedJacobianTest {
    @ParameterizedTest
    @EnumSource(Discretization.Dirichlet.class)
    void finiteDifferencesPassTheExactTangentAlone(Discretization.Dirichlet walls) {
        assertEquals(0, mismatch(walls, Tangent.exact()), 1e-7);
        assertTrue(mismatch(walls, Tangent.clipped(0.1)) > 1e-4);
    }

    private static double mismatch(Discretization.Dirichlet walls, Tangent tangent) {
        FlowProblem box = FlowProblem.builder(Samples.mesh(2, 3), Samples.LAW)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        FlowSystem system = Samples.system(
                box,
                Samples.NITSCHE.withDirichlet(walls),
                SolverSettings.defaults().withTangent(tangent));
        return JacobianCheck.mismatch(
                Samples.step(system), Samples.random(system.vectors().size(), 2));
    }
}
