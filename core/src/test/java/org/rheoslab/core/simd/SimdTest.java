package org.rheoslab.core.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SimdTest {
    @Test
    void testsRunOnTheVectorApi() {
        assertTrue(Simd.best().isVectorized(), "the tests must run with --add-modules jdk.incubator.vector");
    }

    @Test
    void everyOperationMatchesJavaInBothFormsAndPrecisions() {
        for (Simd simd : List.of(Simd.best(), Simd.plain())) {
            checkOperations(simd, Precision.DOUBLE, 1e-14);
            checkOperations(simd, Precision.FLOAT, 1e-5);
        }
    }

    @Test
    void elementaryFunctionsAreJavasInBothFormsAndPrecisions() {
        for (Simd simd : List.of(Simd.best(), Simd.plain())) {
            checkFunctions(simd, Precision.DOUBLE, 0);
            checkFunctions(simd, Precision.FLOAT, 1e-6);
        }
    }

    private static <A> void checkFunctions(Simd simd, Precision<A> precision, double tolerance) {
        int lanes = simd.lanes(precision);
        A values = precision.newArray(13 * lanes);
        precision.store(1, new Random(2).doubles(2L * lanes, 0.1, 2).toArray(), 0, 1, values, 0, 1, 2 * lanes);
        simd.compile("Functions", precision, program -> {
                    Operand data = program.operand();
                    Lane x = data.get(0);
                    Lane y = data.get(1);
                    data.set(2, x.exp(), x.expm1(), x.log(), x.log1p(), x.sin(), x.cos(), x.tanh(), x.atan());
                    data.set(10, x.pow(y), x.max(y), x.min(y));
                })
                .run(values, 0, values, 0);
        for (int lane = 0; lane < lanes; lane++) {
            double x = precision.get(values, lane);
            double y = precision.get(values, lanes + lane);
            double[] expected = {
                Math.exp(x),
                Math.expm1(x),
                Math.log(x),
                Math.log1p(x),
                Math.sin(x),
                Math.cos(x),
                Math.tanh(x),
                Math.atan(x),
                Math.pow(x, y),
                Math.max(x, y),
                Math.min(x, y)
            };
            for (int i = 0; i < expected.length; i++) {
                assertEquals(expected[i], precision.get(values, (2 + i) * lanes + lane), tolerance, "function " + i);
            }
        }
    }

    @Test
    void aPackedPairKeepsEightBitsOfEachNumberInBothForms() {
        for (Simd simd : List.of(Simd.best(), Simd.plain())) {
            Kernel<float[]> unpack = simd.compile("Unpack", Precision.FLOAT, program -> {
                Operand x = program.operand();
                x.set(0, x.get(0).secondOfPair());
            });
            Random random = new Random(1);
            float[] packed = new float[simd.lanes(Precision.FLOAT)];
            for (int i = 0; i < 1000; i++) {
                double first = Math.scalb(random.nextGaussian(), random.nextInt(-60, 60));
                double second = i % 10 == 0 ? 0 : Math.scalb(random.nextGaussian(), random.nextInt(-60, 60));
                Arrays.fill(packed, Precision.packPair(first, second));
                assertEquals(first, packed[0], Math.abs(first) / 250);
                unpack.run(packed, 0, packed, 0);
                assertEquals(second, packed[packed.length - 1], Math.abs(second) / 250);
            }
        }
        assertEquals(0, Precision.packPair(0, -1), Float.MIN_NORMAL);
    }

    @Test
    void equalProgramsShareOneKernel() {
        Consumer<Program> doubling = program -> {
            Operand x = program.operand();
            x.set(0, x.get(0).times(2));
        };
        assertSame(Simd.best().compile("Doubling", doubling), Simd.best().compile("Doubling", doubling));
    }

    @Test
    void valuesThatAreNeverStoredAreDropped() {
        Program program = new Program(4);
        Operand x = program.operand();
        Lane[] read = x.get(0, 3);
        x.set(0, read[0].times(0).plus(read[1].times(1)));
        assertEquals(2, program.liveInstructions().size());
    }

    private static <A> void checkOperations(Simd simd, Precision<A> precision, double tolerance) {
        Kernel<A> kernel = simd.compile("Sample", precision, program -> {
            Operand x = program.operand();
            Operand factors = program.operand();
            Operand y = program.operand();
            Lane[] sum = program.accumulate(program.size(), program.zeros(1), (i, sofar) -> {
                Lane a = x.get(i);
                Lane term = a.abs().sqrt().minus(a.positivePart()).over(program.constant(3));
                return new Lane[] {
                    sofar[0].plus(term.times(factors.broadcast(i))).plus(a.overOrZero(a.abs()))
                };
            });
            y.set(1, sum[0].negated());
        });
        int lanes = simd.lanes(precision);
        int count = 5;
        double[] x = new Random(1).doubles((long) count * lanes, -1, 1).toArray();
        x[1] = 0;
        double[] expected = new double[2 * lanes];
        for (int i = 0; i < x.length; i++) {
            double term = (Math.sqrt(Math.abs(x[i])) - Math.max(x[i], 0)) / 3;
            expected[lanes + i % lanes] -= term * x[2 + i / lanes] + Math.signum(x[i]);
        }
        A input = precision.newArray(x.length);
        A output = precision.newArray(2 * lanes);
        precision.store(1, x, 0, 1, input, 0, 1, x.length);
        kernel.run(input, 0, input, 2, output, 0, new int[] {count});
        double[] actual = new double[2 * lanes];
        Arrays.setAll(actual, i -> precision.get(output, i));
        assertArrayEquals(expected, actual, tolerance);
    }
}
