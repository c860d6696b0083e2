package org.rheoslab.core.simd;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** What all generated classes share: their frame, and their loading. */
final class GeneratedClasses {
    // They have no state, so equal ones can be shared and the JIT compiler works on each only once.
    private static final Map<ByteBuffer, Object> LOADED = new ConcurrentHashMap<>();

    private GeneratedClasses() {}

    /** Writes the head and the constructor of a class that extends another, and returns its internal name. */
    static String begin(ClassWriter writer, String simpleName, Class<?> parent) {
        String name = GeneratedClasses.class.getPackageName().replace('.', '/') + "/" + simpleName;
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL, name, null, Type.getInternalName(parent), null);
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, Type.getInternalName(parent), "<init>", "()V", false);
        finish(constructor);
        return name;
    }

    static void finish(MethodVisitor method) {
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
    }

    static Object instance(byte[] classFile) {
        return LOADED.computeIfAbsent(ByteBuffer.wrap(classFile), key -> {
            try {
                return MethodHandles.lookup()
                        .defineHiddenClass(classFile, true)
                        .lookupClass()
                        .getConstructor()
                        .newInstance();
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("a compiled kernel did not load", e);
            }
        });
    }
}
