package org.rheoslab.core.simd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.rheoslab.core.simd.Instruction.Op;

/**
 * The recording of a kernel. For {@code y = a x} on {@code n} slots:
 *
 * <pre>{@code
 * Kernel<double[]> scale = Simd.best().compile("Scale", program -> {
 *     Operand x = program.operand();
 *     Operand y = program.operand();
 *     program.repeat(n, i -> y.set(i, x.get(i).times(a)));
 * });
 * }</pre>
 *
 * @deprecated Plumbing of the kernels. State the formula as an {@code org.rheoslab.fem.form.Term}, which is compiled to
 *     them.
 */
@Deprecated
public final class Program {
    static final int OPERANDS = 4;
    static final int[] NO_SIZES = {};

    private final List<Instruction> instructions = new ArrayList<>();
    private final int lanes;
    private int operands;
    private int sizes;
    private int counters;

    Program(int lanes) {
        this.lanes = lanes;
    }

    /** Returns the number of lanes. */
    public int lanes() {
        return lanes;
    }

    /** Declares the next of at most four arrays that the kernel is run on. */
    public Operand operand() {
        if (operands == OPERANDS) {
            throw new IllegalStateException("a kernel takes at most " + OPERANDS + " operands");
        }
        return new Operand(this, operands++, Index.of(0));
    }

    /** Declares the next of the whole numbers that are given when the kernel is run. */
    public Index size() {
        return new Index(Index.Kind.SIZE, sizes++);
    }

    /** Returns a number that is the same in all lanes. Each new value makes a new kernel: pass data in an operand. */
    public Lane constant(double value) {
        return new Lane(this, Instruction.constant(value));
    }

    /** Records a loop whose counter runs from 0 to {@code count - 1}. */
    public void repeat(int count, Consumer<Index> body) {
        repeat(Index.of(count), body);
    }

    /** Records a loop whose counter runs from 0 to {@code count - 1}. */
    public void repeat(Index count, Consumer<Index> body) {
        if (count.is(0)) {
            return;
        } else if (count.is(1)) {
            body.accept(Index.of(0));
            return;
        }
        int counter = counters++;
        add(Instruction.access(Op.LOOP, counter, count));
        body.accept(new Index(Index.Kind.COUNTER, counter));
        add(Instruction.access(Op.END, counter, count));
    }

    /**
     * Records a loop that carries values from pass to pass, and returns their last values. New value {@code i} may
     * depend on old value {@code i}, but must not simply be another of the old values.
     */
    public Lane[] accumulate(Index count, Lane[] start, BiFunction<Index, Lane[], Lane[]> step) {
        Lane[] carried = new Lane[start.length];
        Arrays.setAll(carried, i -> value(Instruction.of(Op.VARIABLE, start[i].instruction)));
        repeat(count, counter -> {
            Lane[] next = step.apply(counter, carried.clone());
            for (int i = 0; i < next.length; i++) {
                add(Instruction.of(Op.ASSIGN, carried[i].instruction, next[i].instruction));
            }
        });
        return carried;
    }

    /** Returns so many zeros, for {@link #accumulate} to start from. */
    public Lane[] zeros(int count) {
        Lane[] zeros = new Lane[count];
        Arrays.fill(zeros, constant(0));
        return zeros;
    }

    Lane value(Instruction instruction) {
        add(instruction);
        return new Lane(this, instruction);
    }

    void add(Instruction instruction) {
        instructions.add(instruction);
    }

    int operandCount() {
        return operands;
    }

    int sizeCount() {
        return sizes;
    }

    int counterCount() {
        return counters;
    }

    List<Instruction> liveInstructions() {
        Set<Instruction> needed = new HashSet<>();
        List<Instruction> live = new ArrayList<>();
        for (int i = instructions.size() - 1; i >= 0; i--) {
            Instruction instruction = instructions.get(i);
            if (instruction.op.hasEffect() || needed.contains(instruction)) {
                live.add(instruction);
                needed.addAll(Arrays.asList(instruction.inputs));
            }
        }
        Collections.reverse(live);
        return live;
    }
}
