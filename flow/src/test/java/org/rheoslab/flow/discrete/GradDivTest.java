package org.rheoslab.flow.discrete;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.flow.problem.BoundaryCondition;
import org.rheoslab.flow.problem.FlowProblem;
import org.rheoslab.nonlinear.newton.JacobianCheck;

class GradDivTest {
    private static final Discretization PLAIN = Discretization.defaults().withTimeDegree(0);

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theJacobianMatchesFiniteDifferencesWhereTheTermActs(int dimension) {
        FlowSystem system = system(dimension, 300, PLAIN.withGradDiv(4));
        assertTrue(Samples.mismatch(residual(system(dimension, 300, PLAIN)), residual(system)) > 0.1);
        assertEquals(0, JacobianCheck.mismatch(Samples.step(system), state(system)), 1e-6);
    }

    @Test
    void cellsThatResolveTheConvectionAreLeftAlone() {
        assertArrayEquals(residual(system(2, 0.1, PLAIN)), residual(system(2, 0.1, PLAIN.withGradDiv(4))), 1e-13);
    }

    private static FlowSystem system(int dimension, double density, Discretization choices) {
        FlowProblem box = FlowProblem.builder(Samples.mesh(dimension, 2), Samples.LAW)
                .density(density)
                .otherBoundaries(BoundaryCondition.noSlip())
                .build();
        return Samples.system(box, choices, Samples.EXACT);
    }

    private static double[] state(FlowSystem system) {
        return Samples.random(system.vectors().size(), 2);
    }

    private static double[] residual(FlowSystem system) {
        double[] residual = system.vectors().newVector();
        Samples.step(system).residual(state(system), residual);
        return residual;
    }
}
