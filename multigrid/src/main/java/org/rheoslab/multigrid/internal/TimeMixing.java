package org.rheoslab.multigrid.internal;

import org.rheoslab.core.simd.Index;
import org.rheoslab.core.simd.Kernel;
import org.rheoslab.core.simd.Lane;
import org.rheoslab.core.simd.Operand;
import org.rheoslab.core.simd.Precision;
import org.rheoslab.core.simd.Simd;
import org.rheoslab.fem.matrixfree.Tensors;

/** Applies {@code T (x) I} in place to a batch laid out as {@code [time node][entry][lane]}. */
public final class TimeMixing<A> {
    private final Precision<A> precision;
    private final Kernel<A> kernel;
    private final A matrix;

    /** Compiles the product for so many time nodes. */
    public TimeMixing(Simd simd, Precision<A> precision, int timeNodes) {
        this.precision = precision;
        matrix = precision.newArray(timeNodes * timeNodes);
        kernel = simd.compile("TimeMixing", precision, program -> {
            Operand factors = program.operand();
            Operand values = program.operand();
            Index entries = program.size();
            Lane[][] time = Tensors.matrix(timeNodes, timeNodes, (i, j) -> factors.broadcast(i * timeNodes + j));
            program.repeat(entries, entry -> {
                Lane[] mixed = Tensors.apply(
                        time,
                        Tensors.vector(
                                timeNodes, j -> values.get(entries.times(j).plus(entry))));
                for (int i = 0; i < timeNodes; i++) {
                    values.set(entries.times(i).plus(entry), mixed[i]);
                }
            });
        });
    }

    /** Copies {@code T}. */
    public void set(double[][] time) {
        for (int i = 0; i < time.length; i++) {
            precision.store(1, time[i], 0, 1, matrix, i * time.length, 1, time.length);
        }
    }

    /** {@code entries[0]} is the number of entries. */
    public void apply(A values, int at, int[] entries) {
        kernel.run(matrix, 0, values, at, values, at, entries);
    }
}
