package org.rheoslab.core.simd;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes the class file of one kernel: its loops and addresses here, its arithmetic in a subclass. */
abstract class Emitter {
    private static final String RUN = "(" + "Ljava/lang/Object;I".repeat(Program.OPERANDS) + "[I)V";
    static final int SIZES_ARGUMENT = 1 + 2 * Program.OPERANDS;
    private static final int LONGEST_COMPILED_METHOD = 7999;
    private static final int FIRST_SIZE = SIZES_ARGUMENT + 1;

    /** {@code double} or {@code float}. */
    final Type number;

    final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    final MethodVisitor code;
    String className = "";

    private final Map<Instruction, Integer> locals = new HashMap<>();
    private final Deque<Label[]> openLoops = new ArrayDeque<>();
    private int firstCounter;
    private int nextLocal;

    Emitter(Precision<?> precision) {
        number = precision.bytes() == Double.BYTES ? Type.DOUBLE_TYPE : Type.FLOAT_TYPE;
        code = writer.visitMethod(ACC_PUBLIC, "run", RUN, null, null);
    }

    /** Returns the type of the local variables that hold values. */
    abstract Type valueType();

    /** Writes the method's body, which {@code instructions} writes the heart of. */
    abstract void writeBody(int lanes, Runnable instructions);

    /** Writes code that leaves a constant on the stack. */
    abstract void pushConstant(double value);

    /** Writes code that leaves the value with which a variable begins on the stack. */
    void pushFirstValue(Instruction value) {
        push(value);
    }

    /** Writes a load or an arithmetic operation, leaving its result on the stack. */
    abstract void pushResult(Instruction instruction);

    abstract void writeStore(Instruction instruction);

    final byte[] classFile(String name, Program program) {
        className = GeneratedClasses.begin(writer, name + "Kernel", Kernel.class);
        firstCounter = FIRST_SIZE + program.sizeCount();
        nextLocal = firstCounter + program.counterCount();
        readArguments(program);
        writeBody(program.lanes(), () -> program.liveInstructions().forEach(this::write));
        Label end = new Label();
        code.visitLabel(end);
        if (end.getOffset() >= LONGEST_COMPILED_METHOD) {
            throw new IllegalArgumentException("kernel " + name + " has " + end.getOffset()
                    + " bytes of code, which the JVM would only interpret; use loops, or split it");
        }
        GeneratedClasses.finish(code);
        return writer.toByteArray();
    }

    final Object boxed(double value) {
        return number.equals(Type.DOUBLE_TYPE) ? (Object) value : (Object) (float) value;
    }

    final int newLocal(Type type) {
        nextLocal += type.getSize();
        return nextLocal - type.getSize();
    }

    final void push(Instruction value) {
        if (value.op == Instruction.Op.CONSTANT) {
            pushConstant(value.constant);
        } else {
            code.visitVarInsn(valueType().getOpcode(ILOAD), localOf(value));
        }
    }

    /** Leaves the array and the element number of a memory access on the stack. */
    final void pushAddress(Instruction access) {
        code.visitVarInsn(ALOAD, 1 + 2 * access.number);
        code.visitVarInsn(ILOAD, 2 + 2 * access.number);
        push(access.index);
        code.visitInsn(IADD);
    }

    /** Calls an {@link Elementary} function on the two numbers or arrays on the stack. */
    final void callElementary(Instruction instruction, Type type) {
        Type functions = Type.getType(Elementary.class);
        String name = Objects.requireNonNull(instruction.function).name();
        code.visitFieldInsn(GETSTATIC, functions.getInternalName(), name, functions.getDescriptor());
        String descriptor = Type.getMethodDescriptor(type, type, type, functions);
        code.visitMethodInsn(INVOKESTATIC, functions.getInternalName(), "apply", descriptor, false);
    }

    final void beginLoop(int counter, Index count) {
        Label[] topAndEnd = {new Label(), new Label()};
        openLoops.push(topAndEnd);
        code.visitLdcInsn(0);
        code.visitVarInsn(ISTORE, counter);
        code.visitLabel(topAndEnd[0]);
        code.visitVarInsn(ILOAD, counter);
        push(count);
        code.visitJumpInsn(IF_ICMPGE, topAndEnd[1]);
    }

    final void endLoop(int counter) {
        Label[] topAndEnd = openLoops.pop();
        code.visitIincInsn(counter, 1);
        code.visitJumpInsn(GOTO, topAndEnd[0]);
        code.visitLabel(topAndEnd[1]);
    }

    private void readArguments(Program program) {
        for (int operand = 0; operand < program.operandCount(); operand++) {
            code.visitVarInsn(ALOAD, 1 + 2 * operand);
            code.visitTypeInsn(CHECKCAST, "[" + number.getDescriptor());
            code.visitVarInsn(ASTORE, 1 + 2 * operand);
        }
        for (int size = 0; size < program.sizeCount(); size++) {
            code.visitVarInsn(ALOAD, SIZES_ARGUMENT);
            code.visitLdcInsn(size);
            code.visitInsn(IALOAD);
            code.visitVarInsn(ISTORE, FIRST_SIZE + size);
        }
    }

    private void write(Instruction instruction) {
        switch (instruction.op) {
            case LOOP -> beginLoop(firstCounter + instruction.number, instruction.index);
            case END -> endLoop(firstCounter + instruction.number);
            case STORE -> writeStore(instruction);
            case ASSIGN -> {
                push(instruction.inputs[1]);
                keepAs(instruction.inputs[0]);
            }
            case VARIABLE -> {
                pushFirstValue(instruction.inputs[0]);
                keepAs(instruction);
            }
            default -> {
                pushResult(instruction);
                keepAs(instruction);
            }
        }
    }

    private void keepAs(Instruction value) {
        code.visitVarInsn(valueType().getOpcode(ISTORE), localOf(value));
    }

    private int localOf(Instruction value) {
        return locals.computeIfAbsent(value, unused -> newLocal(valueType()));
    }

    private void push(Index index) {
        switch (index.kind) {
            case CONSTANT -> code.visitLdcInsn(index.number);
            case SIZE -> code.visitVarInsn(ILOAD, FIRST_SIZE + index.number);
            case COUNTER -> code.visitVarInsn(ILOAD, firstCounter + index.number);
            case SUM, PRODUCT -> {
                index.terms.forEach(this::push);
                code.visitInsn(index.kind == Index.Kind.SUM ? IADD : IMUL);
            }
        }
    }
}
