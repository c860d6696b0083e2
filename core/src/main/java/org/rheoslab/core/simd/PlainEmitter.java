package org.rheoslab.core.simd;

import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IDIV;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISUB;

import org.objectweb.asm.Type;

/** Writes a kernel as scalar arithmetic inside a loop over the lanes. */
final class PlainEmitter extends Emitter {
    private int lane;

    PlainEmitter(Precision<?> precision) {
        super(precision);
    }

    @Override
    Type valueType() {
        return number;
    }

    @Override
    void writeBody(int lanes, Runnable instructions) {
        lane = newLocal(Type.INT_TYPE);
        beginLoop(lane, Index.of(lanes));
        instructions.run();
        endLoop(lane);
    }

    @Override
    void pushConstant(double value) {
        code.visitLdcInsn(boxed(value));
    }

    @Override
    void pushResult(Instruction instruction) {
        switch (instruction.op) {
            case LOAD -> {
                pushLaneAddress(instruction);
                operate(IALOAD);
            }
            case BROADCAST -> {
                pushAddress(instruction);
                operate(IALOAD);
            }
            case ADD -> binary(instruction, IADD);
            case SUBTRACT -> binary(instruction, ISUB);
            case MULTIPLY -> binary(instruction, IMUL);
            case DIVIDE -> binary(instruction, IDIV);
            case FMA -> {
                binary(instruction, IMUL);
                push(instruction.inputs[2]);
                operate(IADD);
            }
            case ABS -> callMath(instruction, "abs");
            case LOW_HALF -> {
                push(instruction.inputs[0]);
                code.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "floatToRawIntBits", "(F)I", false);
                code.visitLdcInsn(Short.SIZE);
                code.visitInsn(ISHL);
                code.visitMethodInsn(INVOKESTATIC, "java/lang/Float", "intBitsToFloat", "(I)F", false);
            }
            case SQRT -> callMath(instruction, "sqrt");
            case MAX, MIN -> {
                push(instruction.inputs[0]);
                push(instruction.inputs[1]);
                String name = instruction.op == Instruction.Op.MAX ? "max" : "min";
                code.visitMethodInsn(
                        INVOKESTATIC, "java/lang/Math", name, Type.getMethodDescriptor(number, number, number), false);
            }
            case ELEMENTARY -> {
                push(instruction.inputs[0]);
                push(instruction.inputs[1]);
                callElementary(instruction, number);
            }
            default -> throw new IllegalArgumentException(instruction.op + " has no result");
        }
    }

    @Override
    void writeStore(Instruction instruction) {
        pushLaneAddress(instruction);
        push(instruction.inputs[0]);
        operate(IASTORE);
    }

    private void pushLaneAddress(Instruction access) {
        pushAddress(access);
        code.visitVarInsn(ILOAD, lane);
        code.visitInsn(IADD);
    }

    private void binary(Instruction instruction, int intOpcode) {
        push(instruction.inputs[0]);
        push(instruction.inputs[1]);
        operate(intOpcode);
    }

    private void operate(int intOpcode) {
        code.visitInsn(number.getOpcode(intOpcode));
    }

    private void callMath(Instruction instruction, String function) {
        boolean widen = number.equals(Type.FLOAT_TYPE);
        push(instruction.inputs[0]);
        if (widen) {
            code.visitInsn(F2D);
        }
        code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", function, "(D)D", false);
        if (widen) {
            code.visitInsn(D2F);
        }
    }
}
