package org.rheoslab.fem.form;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Workers;
import org.rheoslab.core.math.DenseMatrices;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.mesh.Meshes;
import org.rheoslab.fem.space.Element;
import org.rheoslab.fem.space.Space;

class LowRankTest {
    private static final Field.OfScalar T = Field.scalar("temperature");
    private static final Space SPACE = new Space(Meshes.unitBox(2, 2), new Element(1, 2, Element.Pressure.NONE));
    private static final Term CONDUCTION = Term.inCells(q -> q.testGradient(T, q.gradient(T)));
    private static final Term ALL = Term.inCells(q -> q.test(T, Scalar.of(1)));
    private static final Term LEFT = Term.onBoundary("left", q -> q.test(T, Scalar.of(1)));
    private static final Term RIGHT = Term.onBoundary("right", q -> q.test(T, Scalar.of(1)));

    /** Its state is the sum of the last integrals of all steps, and its amounts couple the time nodes. */
    private static final LumpedLaw SUMMING = new LumpedLaw() {
        @Override
        public double[] initialState() {
            return new double[] {10};
        }

        @Override
        public Response evaluate(TimeNodes time, double[] state, double[] m) {
            return new Response(
                    new double[] {state[0] + m[0] * m[1], 3 * m[1]},
                    new double[][] {{m[1], m[0]}, {0, 3}},
                    new double[] {state[0] + m[1]});
        }
    };

    private final Term lumped = Term.lumped(ALL, RIGHT, SUMMING);

    @Test
    void twoConstraintsAndAResistanceGiveTheirMultipliers() {
        // The solution 1 + 2 x - 3 x^2 / 2 has the mean 3/2 and the source 3, and loses heat at the rates 2 and 1.
        Term mean = Term.constraint(ALL, ALL, time -> 1.5, () -> 7);
        Term held = Term.constraint(LEFT, LEFT, time -> 1, () -> 0.01);
        Term loss = Term.lumped(RIGHT, RIGHT, LumpedLaw.linear(1 / 1.5));
        WeakForm form = WeakForm.steady(SPACE, CONDUCTION, mean, loss, held);
        DMatrixRMaj residual = new DMatrixRMaj(SPACE.size(), 1);
        DMatrixRMaj u = new DMatrixRMaj(SPACE.size(), 1);
        form.residual(u.data, residual.data);
        CommonOps_DDRM.changeSign(residual);
        CommonOps_DDRM.solve(DenseMatrices.of(form.linearizeAt(u.data)), residual, u);

        assertArrayEquals(SPACE.interpolate((x, value) -> value[0] = 1 + 2 * x[0] - 1.5 * x[0] * x[0]), u.data, 1e-10);
        assertEquals(-3, form.amounts(mean, u.data)[0], 1e-10);
        assertEquals(2, form.amounts(held, u.data)[0], 1e-10);
        assertEquals(1, form.amounts(loss, u.data)[0], 1e-10);
    }

    @Test
    void theJacobianMatchesDifferencesAndHasItsTranspose() {
        WeakForm form = inTime(
                CONDUCTION,
                Term.constraint(RIGHT, ALL, time -> time, () -> 2),
                lumped,
                Term.constraint(ALL, LEFT, time -> 1, () -> 5));
        Random random = new Random(1);
        double[] u = random.doubles(2L * SPACE.size()).toArray();
        double[] x = random.doubles(u.length).toArray();
        begin(form, 0);
        Linearization jacobian = form.linearizeAt(u);
        double[] product = new double[u.length];
        jacobian.apply(x, product);
        double[] above = residual(form, u, x, 1);
        double[] below = residual(form, u, x, -1);

        // The residual is quadratic, so central differences are exact.
        assertArrayEquals(
                IntStream.range(0, u.length)
                        .mapToDouble(i -> (above[i] - below[i]) / 2)
                        .toArray(),
                product,
                1e-12);
        assertArrayEquals(
                CommonOps_DDRM.transpose(DenseMatrices.of(jacobian), null).data,
                DenseMatrices.of(jacobian.transposed()).data,
                1e-12);
        WeakForm plain = inTime(CONDUCTION);
        begin(plain, 0);
        assertArrayEquals(DenseMatrices.of(plain.linearizeAt(u)).data, DenseMatrices.of(jacobian.local()).data);
    }

    @Test
    void aStateAdvancesOnlyWithAnAcceptedStepAndIsRestored() {
        WeakForm form = inTime(lumped);
        double[] zero = new double[2 * SPACE.size()];
        double[] one = zero.clone();
        Arrays.fill(one, 1);
        for (int step = 0; step < 3; step++) {
            begin(form, step);
            form.linearizeAt(one);
            begin(form, step);
            assertEquals(10 + step, form.amounts(lumped, zero)[0], 1e-12);
            form.accept(one);
        }
        WeakForm resumed = inTime(CONDUCTION, lumped);
        resumed.setStates(form.states());

        begin(resumed, 2);
        assertEquals(12, resumed.amounts(lumped, zero)[0], 1e-12);
        begin(resumed, 3);
        assertEquals(13, resumed.amounts(lumped, zero)[0], 1e-12);
        resumed.setStates(Map.of());
        assertEquals(10, resumed.amounts(lumped, zero)[0], 1e-12);
    }

    @Test
    void partsThatReadTheUnknownsAndMultipliersThatActAlikeAreRefused() {
        Term twice = Term.constraint(LEFT, ALL, time -> 0, () -> 1);

        assertRefused("reads the unknowns", Term.lumped(CONDUCTION, ALL, LumpedLaw.linear(1)));
        assertRefused("act alike", twice, twice.named("again"));
    }

    private static void assertRefused(String part, Term... terms) {
        String message =
                assertThrows(InvalidInputException.class, () -> inTime(terms)).getMessage();
        assertTrue(message.contains(part), message);
    }

    private static WeakForm inTime(Term... terms) {
        return new WeakForm(SPACE, List.of(terms), 2, Workers.serial(), Simd.best());
    }

    private static void begin(WeakForm form, int step) {
        form.begin(
                new TimeNodes(new double[] {step + 0.3, step + 1}, new double[] {0.75, 0.25}, new double[2][2]),
                new double[SPACE.size()]);
    }

    private static double[] residual(WeakForm form, double[] u, double[] x, double length) {
        double[] r = new double[u.length];
        form.residual(
                IntStream.range(0, u.length)
                        .mapToDouble(i -> u[i] + length * x[i])
                        .toArray(),
                r);
        return r;
    }
}
