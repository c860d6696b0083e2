package org.rheoslab.core.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.Distribution;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.LinearOperator;
import org.rheoslab.core.VectorSpace;
import org.rheoslab.core.Workers;

class FgmresTest {
    private static final int SIZE = 2 * Norm.BLOCK + 77;
    private static final LinearOperator IDENTITY = diagonal(i -> 1);
    private static final LinearOperator TRANSPORT = tridiagonal(-1.4, 2.5, -0.6);

    private final VectorSpace space = VectorSpace.of(SIZE);
    private final Norm euclidean = Norm.euclidean(space);
    private final double[] b = new Random(1).doubles(SIZE, -1, 1).toArray();
    private final double[] x = new double[SIZE];

    @ParameterizedTest
    @CsvSource({"none, 200, 1", "none, 5, 2", "diagonal, 200, 2", "diagonal, 7, 1", "general, 200, 2"})
    void reportedNormIsTheTrueOne(String weightKind, int restart, int threads) {
        LinearOperator weight = switch (weightKind) {
            case "diagonal" -> diagonal(i -> 1e6 * (1 + i % 3));
            case "general" -> tridiagonal(1, 4, 1);
            default -> IDENTITY;
        };
        try (Workers workers = Workers.start(threads)) {
            VectorSpace shared = new VectorSpace(Distribution.serial(SIZE), workers);
            Norm norm = weightKind.equals("none") ? Norm.euclidean(shared) : Norm.weighted(shared, weight);
            LinearReport report = new Fgmres(norm, restart, 500).solve(TRANSPORT, IDENTITY, b, x, 1e-11);
            assertEquals(1, weightedNorm(weight, b) / report.initialNorm(), 1e-13);
            assertEquals(1, weightedNorm(weight, residual(TRANSPORT)) / report.finalNorm(), 1e-3);
            assertTrue(report.reduction() <= 1e-11);
        }
    }

    @Test
    void takesAsManyIterationsAsThereAreEigenvalues() {
        LinearOperator operator = diagonal(i -> Math.pow(3, i % 5));
        LinearReport report = new Fgmres(euclidean, 30, 30).solve(operator, IDENTITY, b, x, 1e-9);
        assertEquals(5, report.iterations());
        assertTrue(euclidean.of(residual(operator)) < 1e-9 * report.initialNorm());
    }

    @Test
    void aSolveThatWasGivenUpGoesOnFromItsResult() {
        Fgmres solver = new Fgmres(euclidean, 30, 300);
        LinearOperator operator = diagonal(i -> 1 + i % 20);
        LinearReport first = solver.trySolve(operator, IDENTITY, b, x, 1e-6, 3);
        LinearReport second = solver.tryFrom(operator, IDENTITY, b, x, 1e-6, 300);
        assertEquals(StopReason.ITERATION_LIMIT, first.reason());
        assertEquals(first.finalNorm(), second.initialNorm(), 1e-12 * first.initialNorm());
        assertEquals(second.finalNorm(), euclidean.of(residual(operator)), 1e-12 * first.initialNorm());
        assertTrue(second.finalNorm() <= 1e-6 * first.initialNorm());
        assertEquals(0, solver.tryFrom(operator, IDENTITY, b, x, 1e-6, 300).iterations());
    }

    @Test
    void anExactPreconditionerTakesOneIteration() {
        Fgmres solver = new Fgmres(euclidean, 30, 30);
        assertEquals(
                1,
                solver.solve(diagonal(i -> i + 1), diagonal(i -> 1.0 / (i + 1)), b, x, 1e-13)
                        .iterations());
        assertEquals(b[9] / 10, x[9], 1e-15);
    }

    @Test
    void thePreconditionerMayVaryAndSeesTheUnweightedResidual() {
        Fgmres inner = new Fgmres(euclidean, 3, 3);
        List<double[]> seen = new ArrayList<>();
        LinearOperator varying = operator((r, z) -> {
            seen.add(r.clone());
            inner.trySolve(TRANSPORT, IDENTITY, r, z, 0);
        });
        Norm norm = Norm.weighted(space, diagonal(i -> 1 + i % 4));
        Fgmres outer = new Fgmres(norm, 50, 50);
        List<Double> history = new ArrayList<>();
        outer.addMonitor((iteration, residualNorm) -> history.add(residualNorm));
        LinearReport report = outer.solve(TRANSPORT, varying, b, x, 1e-10);
        assertTrue(norm.of(residual(TRANSPORT)) < 1.01e-10 * report.initialNorm());
        assertArrayEquals(Arrays.stream(b).map(v -> v / report.initialNorm()).toArray(), seen.get(0), 1e-15);
        assertEquals(report.iterations(), history.size());
    }

    @Test
    void namesWhyItStoppedAndRecoversAfterwards() {
        Fgmres solver = new Fgmres(euclidean, 2, 3);
        assertEquals(StopReason.NOT_FINITE, reason(solver, diagonal(i -> i == 5 ? Double.NaN : 1)));
        assertArrayEquals(new double[SIZE], x);
        assertEquals(StopReason.STAGNATION, reason(solver, diagonal(i -> 0)));
        assertEquals(StopReason.ITERATION_LIMIT, reason(solver, IDENTITY));
        assertTrue(euclidean.of(residual(TRANSPORT)) < 0.5 * euclidean.of(b));
        assertThrows(SolveFailedException.class, () -> solver.solve(TRANSPORT, IDENTITY, b, x, 1e-10));
        assertThrows(InvalidInputException.class, () -> solver.solve(TRANSPORT, IDENTITY, b, b, 0.1));
        Thread.currentThread().interrupt();
        StopReason interrupted = reason(solver, IDENTITY);
        assertTrue(Thread.interrupted());
        assertEquals(StopReason.INTERRUPTED, interrupted);
        assertEquals(
                0, solver.solve(TRANSPORT, IDENTITY, new double[SIZE], x, 0.1).iterations());
        assertArrayEquals(new double[SIZE], x);
    }

    @Test
    void aSystemWithNoSolutionIsNeverCalledSolved() {
        for (int distinct = 2; distinct < 12; distinct++) {
            int eigenvalues = distinct;
            LinearOperator singular = diagonal(i -> i % eigenvalues);
            LinearReport report = new Fgmres(euclidean, 40, 40).trySolve(singular, IDENTITY, b, x, 1e-8);
            assertFalse(report.converged(), distinct + " eigenvalues");
            assertEquals(1, euclidean.of(residual(singular)) / report.finalNorm(), 1e-2, distinct + " eigenvalues");
        }
    }

    private StopReason reason(Fgmres solver, LinearOperator preconditioner) {
        return solver.trySolve(TRANSPORT, preconditioner, b, x, 1e-10).reason();
    }

    private double[] residual(LinearOperator operator) {
        double[] r = new double[SIZE];
        operator.apply(x, r);
        space.combine(1, b, -1, r, r);
        return r;
    }

    private double weightedNorm(LinearOperator weight, double[] r) {
        double[] weighted = new double[SIZE];
        weight.apply(r, weighted);
        return Math.sqrt(space.dot(r, weighted));
    }

    private static LinearOperator diagonal(IntToDoubleFunction entry) {
        return new DiagonalOperator(IntStream.range(0, SIZE).mapToDouble(entry).toArray());
    }

    private static LinearOperator tridiagonal(double below, double centre, double above) {
        return operator((in, out) -> Arrays.setAll(
                out, i -> centre * in[i] + (i > 0 ? below * in[i - 1] : 0) + (i < SIZE - 1 ? above * in[i + 1] : 0)));
    }

    private static LinearOperator operator(BiConsumer<double[], double[]> action) {
        return new LinearOperator() {
            @Override
            public int size() {
                return SIZE;
            }

            @Override
            public void apply(double[] in, double[] out) {
                action.accept(in, out);
            }
        };
    }
}
