package org.rheoslab.fem.form;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.Workers;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.LocalMatrices;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.MeshRule;
import org.rheoslab.fem.space.Space;

class WeakFormTest {
    private static final Field.OfScalar T = Field.scalar("temperature");
    private static final Field.OfVector U = Field.vector("velocity");
    private static final Field.OfScalar P = Field.pressure("pressure");
    private static final Mesh SQUARE = Meshes.unitBox(2, 4).withRegion("west", x -> x[0] < 0.25);
    private static final Space SCALAR = new Space(SQUARE, Element.scalar(2));
    private static final Space FLOW = new Space(Meshes.distortedBox(2, 3, 5), Element.discontinuousPressure(2, 2));

    /** Returns the integral of a formula at {@code T = x^2 + y}, by testing with 1. */
    private static double integral(Term term) {
        return Arrays.stream(residual(WeakForm.steady(SCALAR, term), parabola()))
                .sum();
    }

    private static double[] parabola() {
        return SCALAR.interpolate((x, value) -> value[0] = x[0] * x[0] + x[1]);
    }

    @Test
    void termsIntegrateOverCellsRegionsBoundariesAndInteriorFaces() {
        assertEquals(1 / 3.0 + 0.5, integral(Term.inCells(q -> q.test(T, q.value(T)))), 1e-13);
        assertEquals(
                1 / 16.0,
                integral(Term.inCells("west", q -> q.test(T, q.gradient(T).get(0)))),
                1e-13);
        assertEquals(
                2,
                integral(Term.onBoundary("right", q -> q.test(T, q.gradient(T).dot(q.normal())))),
                1e-13);
        assertEquals(
                -4,
                integral(Term.onBoundary(
                        "left", q -> q.test(T, q.inverseThickness().negated()))),
                1e-13);
        assertEquals(6 * 4, integral(Term.onInteriorFaces(q -> q.test(T, q.inverseThickness()))), 1e-12);
        // Three lines across and three along, on which x averages 1/2.
        assertEquals(
                3, integral(Term.onInteriorFaces(q -> q.test(T, q.position().get(0)))), 1e-13);
        assertEquals(
                0,
                integral(Term.onInteriorFaces(
                        q -> q.test(T, q.normalDerivativeJump(T).abs()))),
                1e-12);
    }

    @Test
    void theJumpIsTheSlopeBehindLessTheSlopeAhead() {
        WeakForm form = WeakForm.steady(SCALAR, Term.onInteriorFaces(q -> q.test(T, q.normalDerivativeJump(T))));
        double[] valley = SCALAR.interpolate((x, value) -> value[0] = Math.abs(x[0] - 0.5));
        assertEquals(-2, Arrays.stream(residual(form, valley)).sum(), 1e-12);
    }

    @Test
    void knownFunctionsAreReadWithTheirGradients() {
        double[] ramp = SCALAR.interpolate((x, value) -> value[0] = 3 * x[1]);
        Term product = Term.inCells(q -> q.test(
                T,
                q.known(parabola()).gradient(T).dot(q.known(ramp).gradient(T)).times(q.value(T))));
        assertEquals(3 * (1 / 3.0 + 0.5), integral(product), 1e-12);
    }

    @Test
    void dataByCellKnowTheirCellAndFace() {
        CellField data =
                (cell, face, x, value) -> value[0] = SQUARE.region("west").test(cell) ? face + x[1] : 0;
        assertEquals(
                -0.5 / 4,
                integral(Term.inCells(q -> q.test(T, q.givenByCell(1, data).get(0)))),
                1e-13);
        assertEquals(
                4 / 4.0,
                integral(Term.onBoundary(
                        "top", q -> q.test(T, q.givenByCell(1, data).get(0)))),
                1e-13);
    }

    @Test
    void eachStepReadsItsTimeParametersAndPreviousValue() {
        double[] factor = {1};
        double[] known = new double[SCALAR.size()];
        Term inertia = Term.inCells(q -> q.test(T, q.rate(T).times(q.parameter(() -> factor[0]))));
        Term load = Term.inCells(q ->
                q.test(T, q.given((x, t) -> x[0] * t).plus(q.known(known).value(T))));
        Term flux = Term.onBoundary("top", q -> q.test(T, q.time()));
        try (Workers workers = Workers.start(3)) {
            WeakForm form = new WeakForm(SCALAR, List.of(inertia, load, flux), 2, workers, Simd.best());
            factor[0] = 7;
            Arrays.fill(known, 10);
            double[][] derivative = {{1, 2}, {3, 4}};
            form.begin(new TimeNodes(new double[] {2, 4}, new double[] {0.5, 0.25}, derivative), constant(1, 1));
            double[] u = constant(2, 2);
            double[] r = residual(form, u);
            assertEquals(7 * (1 + 2) + 0.5 * (1 + 10 + 2), sumAt(r, 0), 1e-12);
            assertEquals(7 * (3 + 4) + 0.25 * (2 + 10 + 4), sumAt(r, 1), 1e-12);
            form.residualWithout("top", u, r);
            assertEquals(7 * (3 + 4) + 0.25 * (2 + 10), sumAt(r, 1), 1e-12);
        }
    }

    @Test
    void aLagChangesTheJacobianAndLeavesTheResidual() {
        double[] u = random(SCALAR.size(), 1);
        WeakForm lagged = WeakForm.steady(
                SCALAR,
                Term.inCells(q -> q.test(T, q.value(T).times(q.value(T).exp().lag()))));
        WeakForm exact = WeakForm.steady(
                SCALAR, Term.inCells(q -> q.test(T, q.value(T).times(q.value(T).exp()))));
        assertArrayEquals(residual(exact, u), residual(lagged, u), 1e-15);
        assertArrayEquals(residual(exact, u), apply(lagged.linearizeAt(u), u), 1e-15);
    }

    @Test
    void kinksHaveFiniteDerivativesAtRest() {
        WeakForm form = WeakForm.steady(FLOW, Term.inCells(q -> {
            Vector u = q.value(U);
            q.test(
                    U,
                    u.times(u.norm()
                            .plus(u.dot(u).pow(0.3))
                            .plus(u.get(0).abs())
                            .plus(u.get(1).max(0))));
        }));
        double[] rest = new double[FLOW.size()];
        assertArrayEquals(rest, apply(form.linearizeAt(rest), random(rest.length, 1)), 0);
    }

    @ParameterizedTest
    @CsvSource({
        "2, 2, false, false",
        "2, 2, false, true",
        "2, 3, true, false",
        "2, 8, false, true",
        "3, 2, true, true",
        "3, 3, false, false"
    })
    void localMatricesSumToTheJacobianAndToItsTranspose(
            int dimension, int degree, boolean continuous, boolean transposed) {
        Space space = new Space(
                Meshes.distortedBox(dimension, 5 - dimension, 5),
                continuous ? Element.taylorHood(dimension, degree) : Element.discontinuousPressure(dimension, degree));
        WeakForm form = WeakForm.steady(
                space,
                Term.inCells(q -> q.testGradient(
                        U, q.gradient(U).symmetricPart().times(q.value(U).norm()))),
                Term.inCells(q -> q.test(P, q.divergence(U).times(q.value(P)))),
                Term.inCells(
                        q -> q.testGradient(U, q.value(U).outer(q.position()).times(q.value(P)))),
                Term.inCells(q -> q.test(U, q.gradient(U).times(q.position()))),
                Term.onBoundary("top", q -> q.test(P, q.value(U).norm())),
                Term.onInteriorFaces(q ->
                        q.test(U, q.normal().times(q.normalDerivativeJump(U).norm()))));
        Linearization jacobian = form.linearizeAt(random(space.size(), 1));
        jacobian = transposed ? jacobian.transposed() : jacobian;
        double[] x = random(space.size(), 2);
        assertArrayEquals(apply(jacobian, x), multiply(jacobian.spatialMatrices(new double[] {1}), x), 1e-11);
    }

    @Test
    void theRecordingShowsWhatATermCouples() {
        Linearization jacobian = WeakForm.steady(
                        FLOW,
                        Term.onInteriorFaces(q -> q.testNormalDerivativeJump(
                                U,
                                q.normalDerivativeJump(U)
                                        .times(q.value(U).norm().lagInPreconditioner()))),
                        Term.onInteriorFaces(q -> q.testNormalDerivativeJump(
                                U, q.normalDerivativeJump(U).times(q.value(U).norm()))),
                        Term.onInteriorFaces(q -> q.test(U, q.value(U))),
                        Term.inCells(q -> q.test(
                                U,
                                Vector.of(q.value(U).get(0), q.value(U).get(1).times(2)))),
                        Term.inCells(q -> q.test(
                                U, Vector.of(q.value(U).get(1), q.value(U).get(0)))),
                        Term.inCells(q -> q.test(P, q.value(P))))
                .jacobian();
        List<LocalMatrices> sets = jacobian.spatialMatrices(new double[] {1});
        assertEquals(
                List.of(true, false, true, false, false, false),
                sets.stream().map(LocalMatrices::isPerComponent).toList());
        assertEquals(
                List.of(true, true, false, false, false, false),
                sets.stream().map(LocalMatrices::vanishesOnSmoothFields).toList());
    }

    @Test
    void onlyWhatIsCostlyToComputeIsStored() {
        WeakForm form = WeakForm.steady(
                FLOW,
                Term.inCells(q -> q.testGradient(U, q.gradient(U).symmetricPart())),
                Term.inCells(q -> q.testGradient(U, q.value(U).outer(q.value(U)))),
                Term.inCells(q -> q.test(
                        P,
                        q.value(U).norm().exp().times(q.position().get(0)).lag().times(q.value(P)))),
                Term.inCells(q -> q.test(U, q.position())));
        assertArrayEquals(new int[] {0, 2, 2, 0}, form.storedPerPoint());
    }

    /** Gives the argument that it saw after the last Newton step. */
    private record Echo() implements PointLaw {
        @Override
        public int results() {
            return 1;
        }

        @Override
        public int memory() {
            return 1;
        }

        @Override
        public Evaluator newEvaluator(int count) {
            double[] room = new double[count];
            return new Evaluator() {
                @Override
                public void evaluate(LawPoints points, boolean withCoefficients) {
                    points.memory(0, room);
                    points.setResult(0, room);
                }

                @Override
                public void stepAccepted(LawPoints points, double length) {
                    points.nextArgument(0, room);
                    points.setMemory(0, room);
                }
            };
        }
    }

    @Test
    void aLawsMemoryIsRestoredAfterASolveThatDiverged() {
        WeakForm form = WeakForm.steady(
                SCALAR,
                Term.inCells(
                        "west",
                        q -> q.test(
                                T, q.evaluate(new Echo(), Vector.of(q.value(T))).get(0))));
        form.linearizeAt(constant(1, 1));
        form.stepAccepted(constant(8, 1), 1);
        form.memory().keep();
        assertArrayEquals(Arrays.copyOf(constant(8, 1), 4 * 9), form.memory().values(), 1e-13);
        form.stepAccepted(constant(Double.NaN, 1), 1);
        form.memory().restore();
        assertEquals(2, Arrays.stream(residual(form, constant(1, 1))).sum(), 1e-13);
    }

    static Stream<Arguments> faults() {
        Field.OfScalar third = Field.scalar("salt", 2);
        return Stream.of(
                Arguments.of(Term.inCells(q -> {}), "in the cells: it tests with nothing"),
                Arguments.of(Term.inCells("filter", q -> {}), "no region \"filter\""),
                Arguments.of(Term.onBoundary("lid", q -> {}), "no boundary \"lid\""),
                Arguments.of(
                        Term.inCells(q -> q.test(U, q.normal())).named("drag"),
                        "\"drag\" in the cells: it asks for a normal"),
                Arguments.of(Term.inCells(q -> q.test(U, q.gradient(P))), "\"pressure\" is a pressure"),
                Arguments.of(Term.inCells(q -> q.test(P, q.value(third))), "\"salt\" needs 3 components"),
                Arguments.of(Term.inCells(q -> q.test(U, Vector.constant(1, 2, 3))), "3 entries; give 2"),
                Arguments.of(Term.inCells(q -> q.test(P, q.value(P).over(0))), "a constant of a term is Infinity"),
                Arguments.of(
                        Term.inCells(q -> q.test(U, q.rate(U).times(q.value(P).lag()))), "linearly"),
                Arguments.of(Term.inCells(q -> q.test(P, q.rate(U).norm())), "linearly"),
                Arguments.of(Term.onBoundary("top", q -> q.test(U, q.rate(U))), "in cells only"),
                Arguments.of(Term.onInteriorFaces(q -> q.testGradient(U, q.gradient(U))), "two gradients"),
                Arguments.of(Term.inCells(q -> q.test(U, q.known(new double[3]).value(U))), "has 3 coefficients"),
                Arguments.of(Term.inCells(q -> q.test(P, q.given((x, t) -> 1 / t))), "is not finite at the point"),
                Arguments.of(Term.inCells(q -> q.test(P, q.parameter(() -> Double.NaN))), "a parameter of the term"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyTermIsRefusedClearly(Term term, String expected) {
        String message = assertThrows(InvalidInputException.class, () -> WeakForm.steady(FLOW, term))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void aRuleIntegratesOverTheMeshARegionAndABoundary() {
        MeshRule rule = MeshRule.gauss(SCALAR, 0);
        assertEquals(0.5, rule.integrate(at -> at.position()[0]), 1e-14);
        assertEquals(1 / 32.0, rule.integrateOverRegion("west", at -> at.position()[0]), 1e-14);
        assertEquals(-0.5, rule.integrateOverBoundary("left", (at, n) -> n[0] * at.position()[1]), 1e-14);
    }

    private static double[] multiply(List<LocalMatrices> sets, double[] x) {
        double[] y = new double[x.length];
        for (LocalMatrices set : sets) {
            int[] dofs = new int[set.support().unknowns()];
            set.forEach(Simd.best(), (matrix, item) -> {
                set.support().dofs(item, dofs);
                for (int c = 0;
                        c
                                < (set.isPerComponent()
                                        ? set.support().space().element().components()
                                        : 1);
                        c++) {
                    for (int i = 0; i < matrix.data.length; i++) {
                        y[dofs[i / set.size()] + c] += matrix.data[i] * x[dofs[i % set.size()] + c];
                    }
                }
            });
        }
        return y;
    }

    private static double sumAt(double[] slab, int node) {
        double sum = 0;
        for (int i = node; i < slab.length; i += 2) {
            sum += slab[i];
        }
        return sum;
    }

    private static double[] constant(double value, int timeNodes) {
        double[] values = new double[SCALAR.size() * timeNodes];
        Arrays.fill(values, value);
        return values;
    }

    private static double[] residual(WeakForm form, double[] u) {
        double[] r = new double[u.length];
        form.residual(u, r);
        return r;
    }

    private static double[] apply(LinearOperator operator, double[] x) {
        double[] y = new double[x.length];
        operator.apply(x, y);
        return y;
    }

    private static double[] random(int size, long seed) {
        return new Random(seed).doubles(size, -1, 1).toArray();
    }
}
