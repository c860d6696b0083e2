package org.rheoslab.core.simd;

import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.function.Consumer;
import org.rheoslab.core.Require;

/** Compiles kernels to one of the two forms, Vector API or plain. Both give the same answers up to round-off. */
public final class Simd {
    /**
     * The element of a {@code double[]} at which its slots are best begun. With {@code -XX:ObjectAlignmentInBytes=64} it
     * starts a cache line, so that no vector straddles two. Without that flag any element is as good.
     *
     * @deprecated Plumbing of the kernels. Vectors that the library takes and gives begin at element 0.
     */
    @Deprecated
    public static final int ORIGIN = 6;

    private static final int PLAIN_LANES = 8;
    private static final Simd PLAIN = new Simd(false, PLAIN_LANES);

    private final boolean vectorized;
    private final int doubleLanes;

    private Simd(boolean vectorized, int doubleLanes) {
        this.vectorized = vectorized;
        this.doubleLanes = doubleLanes;
    }

    /** Returns the Vector API form if this JVM can run it well, and else the plain one after logging why, once. */
    public static Simd best() {
        return Detected.BEST;
    }

    /** Returns the form that needs nothing but {@code java.base}. */
    public static Simd plain() {
        return PLAIN;
    }

    /** Returns whether kernels use the Vector API. */
    public boolean isVectorized() {
        return vectorized;
    }

    /** Returns {@code simd} or {@code scalar}. */
    public String name() {
        return vectorized ? "simd" : "scalar";
    }

    /** Returns the number of {@code double} lanes. */
    public int lanes() {
        return doubleLanes;
    }

    /** Returns the number of lanes of the given precision. */
    public int lanes(Precision<?> precision) {
        return doubleLanes * Double.BYTES / precision.bytes();
    }

    /**
     * Compiles a kernel on {@code double} lanes. The name shows in profiles and must be a Java identifier.
     *
     * @deprecated Plumbing of the kernels. State the formula as an {@code org.rheoslab.fem.form.Term}, which is
     *     compiled to them.
     */
    @Deprecated
    public Kernel<double[]> compile(String name, Consumer<Program> body) {
        return compile(name, Precision.DOUBLE, body);
    }

    /**
     * Compiles a kernel on lanes of the given precision.
     *
     * @deprecated Plumbing of the kernels. State the formula as an {@code org.rheoslab.fem.form.Term}, which is
     *     compiled to them.
     */
    @Deprecated
    @SuppressWarnings("unchecked") // the class is written for this precision
    public <A> Kernel<A> compile(String name, Precision<A> precision, Consumer<Program> body) {
        Program program = new Program(lanes(precision));
        body.accept(program);
        Emitter emitter = vectorized ? new VectorEmitter(precision, hasFma()) : new PlainEmitter(precision);
        return (Kernel<A>) GeneratedClasses.instance(emitter.classFile(name, program));
    }

    /**
     * Compiles the moves of {@code runs} runs, at least one, of {@code width} consecutive values each.
     *
     * @deprecated Plumbing of the kernels. State the formula as an {@code org.rheoslab.fem.form.Term}, which is
     *     compiled to them.
     */
    @Deprecated
    @SuppressWarnings("unchecked") // the class is written for this precision
    public static <A> Mover<A> mover(Precision<A> precision, int runs, int width) {
        return (Mover<A>)
                GeneratedClasses.instance(MoverEmitter.classFile(precision, Require.atLeast("runs", runs, 1), width));
    }

    @Override
    public String toString() {
        return name() + " kernels on " + doubleLanes + " lanes";
    }

    // Without the instruction, a fused multiply-add is emulated in BigDecimal. On x86 the preferred
    // species has four lanes only from AVX2 on, which comes with the instruction.
    private boolean hasFma() {
        return doubleLanes >= 4 || "aarch64".equals(System.getProperty("os.arch"));
    }

    private static final class Detected {
        static final Simd BEST = detect();

        private static Simd detect() {
            Optional<Module> vectorApi = ModuleLayer.boot().findModule("jdk.incubator.vector");
            if (vectorApi.isEmpty()) {
                return plainBecause("start Java with --add-modules jdk.incubator.vector to get the fast ones");
            }
            // The kernels are defined in this module, which cannot require an incubating one without a warning.
            Simd.class.getModule().addReads(vectorApi.get());
            String mode = System.getProperty("java.vm.info", "");
            if (mode.contains("emulated-client") || mode.contains("interpreted")) {
                return plainBecause("the fast ones need the C2 compiler; drop -Xint or -XX:TieredStopAtLevel");
            }
            try {
                Object species = Class.forName("jdk.incubator.vector.DoubleVector")
                        .getField("SPECIES_PREFERRED")
                        .get(null);
                int lanes = (int) Class.forName("jdk.incubator.vector.VectorSpecies")
                        .getMethod("length")
                        .invoke(species);
                return lanes > 1 ? new Simd(true, lanes) : plainBecause("this processor has no vector registers");
            } catch (ReflectiveOperationException e) {
                return plainBecause("the Vector API did not load: " + e);
            }
        }

        private static Simd plainBecause(String reason) {
            System.getLogger(Simd.class.getName()).log(Level.WARNING, "Rheoslab runs on plain kernels: " + reason);
            return PLAIN;
        }
    }
}
