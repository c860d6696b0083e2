package org.rheoslab.core.simd;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.D2F;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.F2D;
import static org.objectweb.asm.Opcodes.FALOAD;
import static org.objectweb.asm.Opcodes.FASTORE;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Writes the class file of a {@link Mover}. With the runs and their width as constants, the JIT compiler checks bounds
 * once per run, which halves the time of a general loop. Vector gathers were no faster.
 */
final class MoverEmitter {
    private static final int INDICES = 1;
    private static final int FIRST = 2;
    private static final int VECTOR = 3;
    private static final int VALUES = 4;
    private static final int AT = 5;
    private static final int RUN = 6;
    private static final int INDEX = 7;

    private MoverEmitter() {}

    static byte[] classFile(Precision<?> precision, int runs, int width) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        GeneratedClasses.begin(writer, "Mover" + runs + "x" + width, Mover.class);
        boolean narrow = precision.bytes() == Float.BYTES;
        writeLoop(writer, "gather", narrow, runs, width, (code, value) -> {
            pushValue(code, value * runs);
            pushEntry(code, value);
            code.visitInsn(DALOAD);
            if (narrow) {
                code.visitInsn(D2F);
            }
            code.visitInsn(narrow ? FASTORE : DASTORE);
        });
        writeLoop(writer, "scatterAdd", narrow, runs, width, (code, value) -> {
            pushEntry(code, value);
            code.visitInsn(DUP2);
            code.visitInsn(DALOAD);
            pushValue(code, value * runs);
            code.visitInsn(narrow ? FALOAD : DALOAD);
            if (narrow) {
                code.visitInsn(F2D);
            }
            code.visitInsn(DADD);
            code.visitInsn(DASTORE);
        });
        return writer.toByteArray();
    }

    private static void writeLoop(ClassWriter writer, String name, boolean narrow, int runs, int width, Move move) {
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC, name, "([II[DLjava/lang/Object;I)V", null, null);
        code.visitVarInsn(ALOAD, VALUES);
        code.visitTypeInsn(CHECKCAST, narrow ? "[F" : "[D");
        code.visitVarInsn(ASTORE, VALUES);
        code.visitLdcInsn(0);
        code.visitVarInsn(ISTORE, RUN);
        Label top = new Label();
        code.visitLabel(top);
        code.visitVarInsn(ALOAD, INDICES);
        code.visitVarInsn(ILOAD, FIRST);
        code.visitVarInsn(ILOAD, RUN);
        code.visitInsn(IADD);
        code.visitInsn(IALOAD);
        code.visitVarInsn(ISTORE, INDEX);
        for (int value = 0; value < width; value++) {
            move.write(code, value);
        }
        code.visitIincInsn(RUN, 1);
        code.visitVarInsn(ILOAD, RUN);
        code.visitLdcInsn(runs);
        code.visitJumpInsn(IF_ICMPLT, top);
        GeneratedClasses.finish(code);
    }

    private static void pushEntry(MethodVisitor code, int shift) {
        code.visitVarInsn(ALOAD, VECTOR);
        code.visitVarInsn(ILOAD, INDEX);
        code.visitLdcInsn(shift);
        code.visitInsn(IADD);
    }

    private static void pushValue(MethodVisitor code, int shift) {
        code.visitVarInsn(ALOAD, VALUES);
        code.visitVarInsn(ILOAD, AT);
        code.visitVarInsn(ILOAD, RUN);
        code.visitInsn(IADD);
        code.visitLdcInsn(shift);
        code.visitInsn(IADD);
    }

    private interface Move {
        void write(MethodVisitor code, int value);
    }
}
