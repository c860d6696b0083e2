package org.rheoslab.benchmarks.jmh;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Simd;

/** The two ceilings of a roofline, on one core. */
public class CoreLimits extends Timed {
    /** Far more than any cache holds. */
    private static final int BYTES = 1 << 29;

    private static final int FLOPS = 3 << 22;

    /** Enough independent sums to hide the latency of a multiply-add, and few enough for 16 registers. */
    private static final int SUMS = 12;

    private static final int PASSES = 64;

    private final long[] first = new long[BYTES / Long.BYTES / 2];
    private final long[] second = new long[first.length];
    private final int lanes = Simd.best().lanes();
    private final double[] factors = new double[(SUMS + 1) * lanes];
    private final double[] sums = new double[SUMS * lanes];
    private final Kernel<double[]> kernel = Simd.best().compile("MultiplyAdd", program -> {
        Operand in = program.operand();
        Operand out = program.operand();
        Lane factor = in.get(SUMS);
        Lane[] results = program.accumulate(
                Index.of(PASSES),
                in.get(0, SUMS),
                (pass, old) -> Arrays.stream(old)
                        .map(sum -> factor.plus(sum.times(factor)))
                        .toArray(Lane[]::new));
        out.set(0, results);
    });

    /** Fills the arrays. */
    public CoreLimits() {
        Arrays.fill(first, 1);
        Arrays.fill(second, 1);
        Arrays.fill(factors, 0.5);
    }

    /** Scores bytes a second, by the JVM's own vector loop over two equal arrays. */
    @Benchmark
    @OperationsPerInvocation(BYTES)
    public int readMemory() {
        return Arrays.mismatch(first, second);
    }

    /** Scores flops a second. */
    @Benchmark
    @OperationsPerInvocation(FLOPS)
    public double[] multiplyAdd() {
        for (int done = 0; done < FLOPS; done += 2 * SUMS * PASSES * lanes) {
            kernel.run(factors, 0, sums, 0);
        }
        return sums;
    }
}
