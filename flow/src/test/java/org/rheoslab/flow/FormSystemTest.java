package org.rheoslab.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.rheoslab.flow.Flows.assertRefused;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.solver.Norm;
import org.rheoslab.fem.form.Field;
import org.rheoslab.fem.form.GivenField;
import org.rheoslab.fem.form.Term;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;
import org.rheoslab.multigrid.MultigridSettings;
import org.rheoslab.multigrid.form.FormSystem;
import org.rheoslab.nonlinear.newton.Newton;
import org.rheoslab.nonlinear.newton.NewtonReport;
import org.rheoslab.nonlinear.newton.NewtonSettings;
import org.rheoslab.testing.ThreadRanks;

/** Equations other than flow. The test is here, where Newton's method and ranks are at hand. */
class FormSystemTest {
    private static final Field.OfScalar A = Field.scalar("a", 0);
    private static final Field.OfScalar B = Field.scalar("b", 1);

    /** {@code a = 1 + x} and {@code b = x^2} solve {@code -(a a')' = -1} and {@code -b'' + a b = x^2 + x^3 - 2}. */
    @ParameterizedTest
    @CsvSource({"2, 4, 1", "2, 4, 3", "3, 2, 2"})
    void twoCoupledFieldsReachTheirSteadySolution(int dimension, int refinements, int ranks) throws Exception {
        Term cells = Term.inCells(q -> {
            q.testGradient(A, q.gradient(A).times(q.value(A)));
            q.test(A, q.rate(A).plus(1));
            q.testGradient(B, q.gradient(B));
            q.test(B, q.value(A).times(q.value(B)).minus(q.given((x, t) -> x[0] * x[0] * (1 + x[0]) - 2)));
        });
        // On the right the fluxes are a a' = 4 - a and b' = 3 - b.
        Term right = Term.onBoundary("right", q -> {
            q.test(A, q.value(A).minus(4));
            q.test(B, q.value(B).minus(3));
        });
        GivenField exact = (x, t, value) -> {
            value[0] = 1 + x[0];
            value[1] = x[0] * x[0];
        };
        Mesh mesh = Meshes.unitBox(dimension, 1).refine(refinements);
        boolean converged = ThreadRanks.run(ranks, world -> {
            Space space = new Space(mesh.part(world), new Element(2, 2, Element.Pressure.NONE));
            FormSystem system =
                    FormSystem.builder(space, cells, right).fix("left", exact).build();
            MultigridSettings cycle =
                    MultigridSettings.defaults().withCoarsestUnknowns(0).forSteadyProblems();
            Newton newton =
                    new Newton(Norm.euclidean(system.vectors()), system.multigrid(cycle), NewtonSettings.defaults());
            double[] u = space.interpolate((x, value) -> value[0] = 2);
            NewtonReport report = system.solveSteady(u, newton::trySolve);
            space.distribution().updateGhosts(u);
            assertArrayEquals(space.interpolate((x, value) -> exact.evaluate(x, 0, value)), u, 1e-7);
            return report.converged();
        });
        assertTrue(converged);
    }

    @Test
    void valuesOnAPeriodicBoundaryAndASteadySolveInTimeAreRefused() {
        Space space = new Space(Meshes.unitBox(2, 2).withPeriodic("left", "right"), Element.scalar(1));
        FormSystem.Builder builder = FormSystem.builder(space, Term.inCells(q -> q.test(A, q.value(A))));
        assertRefused(() -> builder.fix("left", (x, t, value) -> {}), "periodic");
        FormSystem inTime = builder.timeDegree(1).build();
        assertRefused(() -> inTime.solveSteady(new double[space.size()], (problem, u) -> null), "time degree is 1");
    }
}
