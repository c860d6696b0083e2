package org.rheoslab.benchmarks;

import java.io.IOException;
import java.util.Locale;

/** The parts of the benchmark, in the order in which they run. The last two count iterations and time nothing. */
enum Part {
    ACCURACY("Time to accuracy on real flows, one core", AccuracyParts::accuracy),
    HARD("Steady convection and a stiff plug, one core", AccuracyParts::hard),
    ADAPTIVITY("Error estimates and adaptive meshes of steady flows, one core", AdaptivityPart::measure),
    OPERATOR("The volume Jacobian against deal.II, one core", KernelParts::operator),
    ROOFLINE("Roofline of the volume Jacobian, one core", KernelParts::roofline),
    FENICSX("The whole manufactured run against FEniCSx, one thread", RunParts::fenicsx),
    BREAKDOWN("Where a step's time goes, one thread", RunParts::breakdown),
    THREADS("Two threads against one", AccuracyParts::threads),
    SMOOTH_THREADS("The same for the paper's problems", RunParts::threads),
    MEMORY("Peak resident memory", RunParts::memory),
    GROWTH("Growth with the mesh", MeshParts::growth),
    IMPORTED("Unstructured meshes without a hierarchy", MeshParts::imported),
    JVMS("The plain kernels, and another JDK", KernelParts::jvms),
    ROBUSTNESS("Convection and stretched cells", MeshParts::robustness),
    CYCLES("V-cycles under refinement at p = 1.16", RunParts::cycles);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
    private final Measurement measurement;

    Part(String title, Measurement measurement) {
        this.title = title;
        this.measurement = measurement;
    }

    String title() {
        return title;
    }

    void measure(Rig rig, Table table) throws IOException {
        measurement.run(rig, table);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private interface Measurement {
        void run(Rig rig, Table table) throws IOException;
    }
}
