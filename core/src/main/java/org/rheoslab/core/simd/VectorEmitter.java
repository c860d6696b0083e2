package org.rheoslab.core.simd;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Writes a kernel as calls of the Vector API on the preferred species, with constants in static final fields. */
final class VectorEmitter extends Emitter {
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String CLASS = "Ljava/lang/Class;";
    private static final String ANY_VECTOR = "Ljdk/incubator/vector/Vector;";

    /** A long kernel has no room to cast for these, and calls them so often that they have a profile in time. */
    private static final Set<String> PROFILED = Set.of("add", "mul", "fma");

    private final Type vector;
    private final boolean hasFma;
    private final List<Double> constants = new ArrayList<>();
    private final Map<String, Type> classFields = new TreeMap<>();

    VectorEmitter(Precision<?> precision, boolean hasFma) {
        super(precision);
        this.hasFma = hasFma;
        vector = Type.getObjectType(
                "jdk/incubator/vector/" + (number.equals(Type.DOUBLE_TYPE) ? "DoubleVector" : "FloatVector"));
    }

    @Override
    Type valueType() {
        return vector;
    }

    @Override
    void writeBody(int lanes, Runnable instructions) {
        keepFromFirstCompiler();
        instructions.run();
        MethodVisitor initializer = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
        classFields.forEach((field, type) -> {
            writer.visitField(ACC_STATIC | ACC_FINAL, field, CLASS, null, null);
            initializer.visitFieldInsn(GETSTATIC, type.getInternalName(), "SPECIES_PREFERRED", SPECIES);
            initializer.visitMethodInsn(
                    INVOKEINTERFACE, Type.getType(SPECIES).getInternalName(), "vectorType", "()" + CLASS, true);
            initializer.visitFieldInsn(PUTSTATIC, className, field, CLASS);
        });
        for (int i = 0; i < constants.size(); i++) {
            writer.visitField(ACC_STATIC | ACC_FINAL, "c" + i, vector.getDescriptor(), null, null);
            broadcast(initializer, constants.get(i));
            initializer.visitFieldInsn(PUTSTATIC, className, "c" + i, vector.getDescriptor());
        }
        GeneratedClasses.finish(initializer);
    }

    /**
     * Writes an exception handler that never runs and covers itself. C1 declines such a method, which then goes from the
     * interpreter straight to C2. C1's code would be no faster, and a long kernel can stay in it for good: it may fit
     * C1's limits without profiling but not with it, and C2 waits for the profile.
     */
    private void keepFromFirstCompiler() {
        Label start = new Label();
        Label handler = new Label();
        Label end = new Label();
        code.visitTryCatchBlock(start, end, handler, Type.getInternalName(AssertionError.class));
        code.visitLabel(start);
        code.visitVarInsn(ALOAD, SIZES_ARGUMENT);
        code.visitInsn(ARRAYLENGTH);
        code.visitInsn(POP);
        code.visitJumpInsn(GOTO, end);
        code.visitLabel(handler);
        code.visitInsn(ATHROW);
        code.visitLabel(end);
    }

    @Override
    void pushConstant(double value) {
        if (!constants.contains(value)) {
            constants.add(value);
        }
        code.visitFieldInsn(GETSTATIC, className, "c" + constants.indexOf(value), vector.getDescriptor());
    }

    /** The JIT compiler keeps a variable in a register only if none of its values is an object on the heap. */
    @Override
    void pushFirstValue(Instruction value) {
        if (value.op == Instruction.Op.CONSTANT) {
            broadcast(code, value.constant);
        } else {
            push(value);
        }
    }

    @Override
    void pushResult(Instruction instruction) {
        Instruction[] inputs = instruction.inputs;
        switch (instruction.op) {
            case LOAD ->
                pushExactly(vector, () -> {
                    pushSpecies(code);
                    pushAddress(instruction);
                    callFactory(code, "fromArray", "[" + number.getDescriptor() + "I");
                });
            case BROADCAST ->
                pushExactly(vector, () -> {
                    pushSpecies(code);
                    pushAddress(instruction);
                    code.visitInsn(number.getOpcode(IALOAD));
                    callFactory(code, "broadcast", number.getDescriptor());
                });
            case ADD -> operate("add", inputs);
            case SUBTRACT -> operate("sub", inputs);
            case MULTIPLY -> operate("mul", inputs);
            case DIVIDE -> operate("div", inputs);
            case ABS -> operate("abs", inputs);
            case LOW_HALF -> shiftLowHalfUp(inputs[0]);
            case SQRT -> operate("sqrt", inputs);
            case MAX -> operate("max", inputs);
            case MIN -> operate("min", inputs);
            case ELEMENTARY -> pushExactly(vector, () -> applyToArrays(instruction));
            case FMA -> {
                if (hasFma) {
                    operate("fma", inputs);
                } else {
                    operate("mul", inputs[0], inputs[1]);
                    push(inputs[2]);
                    call("add", ANY_VECTOR, vector);
                }
            }
            default -> throw new IllegalArgumentException(instruction.op + " has no result");
        }
    }

    @Override
    void writeStore(Instruction instruction) {
        pushExactly(vector, () -> push(instruction.inputs[0]));
        pushAddress(instruction);
        call("intoArray", "[" + number.getDescriptor() + "I", Type.VOID_TYPE);
    }

    private void applyToArrays(Instruction instruction) {
        Type array = Type.getType("[" + number.getDescriptor());
        pushSpecies(code);
        for (Instruction input : instruction.inputs) {
            pushExactly(vector, () -> push(input));
            call("toArray", "", array);
        }
        callElementary(instruction, array);
        code.visitLdcInsn(0);
        callFactory(code, "fromArray", array.getDescriptor() + "I");
    }

    private void shiftLowHalfUp(Instruction value) {
        Type ints = Type.getObjectType("jdk/incubator/vector/IntVector");
        String operator = "Ljdk/incubator/vector/VectorOperators$Binary;";
        Runnable asInts = () -> {
            pushReceiver(value);
            call("reinterpretAsInts", "", ints);
        };
        Runnable shifted = () -> {
            pushExactly(ints, asInts);
            code.visitFieldInsn(GETSTATIC, "jdk/incubator/vector/VectorOperators", "LSHL", operator);
            code.visitLdcInsn(Short.SIZE);
            code.visitMethodInsn(
                    INVOKEVIRTUAL, ints.getInternalName(), "lanewise", "(" + operator + "I)" + ints, false);
        };
        pushExactly(vector, () -> {
            pushExactly(ints, shifted);
            code.visitMethodInsn(INVOKEVIRTUAL, ints.getInternalName(), "reinterpretAsFloats", "()" + vector, false);
        });
    }

    /** A loop forgets the class of a variable. */
    private void pushReceiver(Instruction value) {
        if (value.op == Instruction.Op.VARIABLE) {
            pushExactly(vector, () -> push(value));
        } else {
            push(value);
        }
    }

    /**
     * Casts a vector to its species' class. The JIT compiler must know the class of a vector whose method is called, or it
     * calls slow code for good. It would take the class from a profile, but may have none yet.
     */
    private void pushExactly(Type type, Runnable pushVector) {
        String field = type.equals(vector) ? "type" : "otherType";
        classFields.put(field, type);
        code.visitFieldInsn(GETSTATIC, className, field, CLASS);
        pushVector.run();
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
        code.visitTypeInsn(CHECKCAST, type.getInternalName());
    }

    private void broadcast(MethodVisitor method, double value) {
        pushSpecies(method);
        method.visitLdcInsn(boxed(value));
        callFactory(method, "broadcast", number.getDescriptor());
    }

    private void operate(String method, Instruction... inputs) {
        if (PROFILED.contains(method)) {
            pushReceiver(inputs[0]);
        } else {
            pushExactly(vector, () -> push(inputs[0]));
        }
        Arrays.stream(inputs).skip(1).forEach(this::push);
        call(method, ANY_VECTOR.repeat(inputs.length - 1), vector);
    }

    private void call(String method, String arguments, Type result) {
        String descriptor = "(" + arguments + ")" + result.getDescriptor();
        code.visitMethodInsn(INVOKEVIRTUAL, vector.getInternalName(), method, descriptor, false);
    }

    private void callFactory(MethodVisitor method, String name, String arguments) {
        String descriptor = "(" + SPECIES + arguments + ")" + vector.getDescriptor();
        method.visitMethodInsn(INVOKESTATIC, vector.getInternalName(), name, descriptor, false);
    }

    private void pushSpecies(MethodVisitor method) {
        method.visitFieldInsn(GETSTATIC, vector.getInternalName(), "SPECIES_PREFERRED", SPECIES);
    }
}
