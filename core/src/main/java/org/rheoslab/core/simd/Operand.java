package org.rheoslab.core.simd;

import java.util.Arrays;

/**
 * An array that a kernel reads or writes. It is usually addressed in slots: a slot is one number for each lane, side by
 * side. A lane must not read what another lane writes, since the plain form runs them one after another.
 */
public final class Operand {
    private final Program program;
    private final int number;
    private final Index origin;

    Operand(Program program, int number, Index origin) {
        this.program = program;
        this.number = number;
        this.origin = origin;
    }

    /** Returns the part of this operand that begins at a slot. */
    public Operand from(Index slot) {
        return fromElement(slot.times(program.lanes()));
    }

    /** Returns the part of this operand that begins at a slot. */
    public Operand from(int slot) {
        return from(Index.of(slot));
    }

    /** Returns the part of this operand that begins at an array element. */
    public Operand fromElement(Index element) {
        return new Operand(program, number, origin.plus(element));
    }

    /** Reads a slot. */
    public Lane get(int slot) {
        return program.value(Instruction.access(Instruction.Op.LOAD, number, from(slot).origin));
    }

    /** Reads a slot. */
    public Lane get(Index slot) {
        return from(slot).get(0);
    }

    /** Reads consecutive slots. */
    public Lane[] get(int firstSlot, int count) {
        Lane[] values = new Lane[count];
        Arrays.setAll(values, i -> get(firstSlot + i));
        return values;
    }

    /** Reads one array element into all lanes. */
    public Lane broadcast(Index element) {
        return program.value(Instruction.access(Instruction.Op.BROADCAST, number, origin.plus(element)));
    }

    /** Reads one array element into all lanes. */
    public Lane broadcast(int element) {
        return broadcast(Index.of(element));
    }

    /** Writes consecutive slots. */
    public void set(int firstSlot, Lane... values) {
        for (int i = 0; i < values.length; i++) {
            program.add(Instruction.access(
                    Instruction.Op.STORE, number, from(firstSlot + i).origin, values[i].instruction));
        }
    }

    /** Writes a slot. */
    public void set(Index slot, Lane value) {
        from(slot).set(0, value);
    }
}
