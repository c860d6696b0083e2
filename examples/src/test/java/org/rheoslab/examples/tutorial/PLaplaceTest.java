package org.rheoslab.examples.tutorial;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.timedg.StepResult;

class PLaplaceTest {
    private static final double K = Math.PI;

    /** Returns the source for which {@code u = t sin(pi x) sin(pi y)}, which DG(1) has exactly in time. */
    private static GivenField source(double p) {
        return (x, t, f) -> {
            double shape = Math.sin(K * x[0]) * Math.sin(K * x[1]);
            double ux = t * K * Math.cos(K * x[0]) * Math.sin(K * x[1]);
            double uy = t * K * Math.sin(K * x[0]) * Math.cos(K * x[1]);
            double uxx = -t * K * K * shape;
            double uxy = t * K * K * Math.cos(K * x[0]) * Math.cos(K * x[1]);
            double s = 0.01 + ux * ux + uy * uy;
            double alongSlope = (ux * ux + uy * uy) * uxx + 2 * ux * uy * uxy;
            f[0] = shape - Math.pow(s, p / 2 - 1) * (2 * uxx + (p - 2) * alongSlope / s);
        };
    }

    private record Run(double error, double cyclesPerNewtonStep) {}

    private static Run run(double p, int refinements) {
        Space space = new Space(Meshes.unitBox(2, 2).refine(refinements), Element.scalar(2));
        List<StepResult<NewtonReport>> steps = new ArrayList<>();
        PLaplace.run(space, p, source(p), steps::add);
        assertEquals(4, steps.size());
        double[] end = steps.get(3).slab().endValue();
        double[] value = new double[1];
        double squared = MeshRule.gauss(space, 1).integrate(at -> {
            at.values(end, value);
            return Math.pow(value[0] - Math.sin(K * at.position()[0]) * Math.sin(K * at.position()[1]), 2);
        });
        double cycles = steps.stream()
                .mapToInt(step -> step.report().linearIterations())
                .sum();
        return new Run(
                Math.sqrt(squared),
                cycles
                        / steps.stream()
                                .mapToInt(step -> step.report().iterations())
                                .sum());
    }

    private static void assertThirdOrderWithSteadyIterations(double p, int refinements) {
        Run coarse = run(p, refinements);
        Run fine = run(p, refinements + 1);
        assertTrue(coarse.error / fine.error > 7, coarse + " and " + fine);
        assertTrue(fine.cyclesPerNewtonStep < Math.min(5, 1.1 * coarse.cyclesPerNewtonStep), coarse + " and " + fine);
    }

    @Test
    void aDegenerateEquationConvergesWithIterationsThatDoNotGrow() {
        assertThirdOrderWithSteadyIterations(3, 4);
    }

    @Test
    @Tag("validation")
    void aSingularEquationConvergesWithIterationsThatDoNotGrow() {
        assertThirdOrderWithSteadyIterations(1.5, 5);
    }
}
