package org.rheoslab.core.simd;

import org.jspecify.annotations.Nullable;

/** One step of a {@link Program}. An instruction that yields a value stands for that value. */
final class Instruction {
    enum Op {
        CONSTANT,
        LOAD,
        BROADCAST,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        FMA,
        ABS,
        SQRT,
        MAX,
        MIN,
        /** The {@link Elementary} function of the instruction. */
        ELEMENTARY,
        LOW_HALF,
        /** Yields a variable with the first input's value. */
        VARIABLE,
        /** Gives the first input, a variable, the second's value. */
        ASSIGN,
        STORE,
        LOOP,
        END;

        boolean hasEffect() {
            return compareTo(ASSIGN) >= 0;
        }
    }

    final Op op;
    final Instruction[] inputs;
    final double constant;

    /** The operand of a memory access, or the counter of a loop. */
    final int number;

    /** The element of a memory access, or the count of a loop. */
    final Index index;

    final @Nullable Elementary function;

    private Instruction(
            Op op, Instruction[] inputs, double constant, int number, Index index, @Nullable Elementary function) {
        this.function = function;
        this.op = op;
        this.inputs = inputs;
        this.constant = constant;
        this.number = number;
        this.index = index;
    }

    static Instruction of(Op op, Instruction... inputs) {
        return access(op, 0, Index.of(0), inputs);
    }

    static Instruction access(Op op, int number, Index index, Instruction... inputs) {
        return new Instruction(op, inputs, 0, number, index, null);
    }

    static Instruction constant(double value) {
        return new Instruction(Op.CONSTANT, new Instruction[0], value, 0, Index.of(0), null);
    }

    static Instruction call(Elementary function, Instruction... inputs) {
        return new Instruction(Op.ELEMENTARY, inputs, 0, 0, Index.of(0), function);
    }
}
