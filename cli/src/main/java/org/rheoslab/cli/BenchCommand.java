package org.rheoslab.cli;

import static java.util.Map.entry;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.Callable;
import org.rheoslab.cli.json.Json;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.examples.VolumeJacobian;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code rheoslab bench}. */
@Command(
        name = "bench",
        description = "Times the volume Jacobian of Q2/P1disc with DG(1) on a deformed box, on one thread.",
        footer = "%nExample:%n  rheoslab bench operator --dim 2 --cells 256")
final class BenchCommand implements Callable<Integer> {
    private static final int LEAST_APPLICATIONS = 5;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "operator", description = "What to time.")
    private String subject = "";

    @Option(names = "--dim", paramLabel = "D", description = "The dimension, 2 or 3 (default: 2).")
    private int dimension = 2;

    @Option(names = "--cells", paramLabel = "N", description = "Cells per side (default: 32).")
    private int cells = 32;

    @Option(names = "--seconds", paramLabel = "S", description = "How long to warm up, and then to time (default: 3).")
    private double seconds = 3;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() {
        if (!subject.equals("operator")) {
            throw new InvalidInputException("there is no benchmark \"" + subject + "\"; give operator");
        }
        Require.between("--seconds", seconds, 0, 3600);
        VolumeJacobian jacobian = new VolumeJacobian(dimension, cells);
        repeat(jacobian);
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        long allocated = threads.getCurrentThreadAllocatedBytes();
        long start = System.nanoTime();
        long applications = repeat(jacobian);
        double each = (System.nanoTime() - start) * 1e-9 / (double) applications;
        long bytes = (threads.getCurrentThreadAllocatedBytes() - allocated) / applications;
        double speed = jacobian.size() / each;
        spec.commandLine()
                .getOut()
                .println(
                        json
                                ? Json.of(Json.object(
                                        entry("dofs_per_second", speed),
                                        entry("kernel", jacobian.kernel()),
                                        entry("dofs", jacobian.size()),
                                        entry("applications", applications),
                                        entry("seconds_per_application", each),
                                        entry("bytes_allocated_per_application", bytes)))
                                : "%d unknowns, %s kernels: %.1f million unknowns a second, %d bytes allocated per application"
                                        .formatted(jacobian.size(), jacobian.kernel(), speed / 1e6, bytes));
        return 0;
    }

    private long repeat(VolumeJacobian jacobian) {
        long start = System.nanoTime();
        long applications = 0;
        while (applications < LEAST_APPLICATIONS || (System.nanoTime() - start) * 1e-9 < seconds) {
            jacobian.apply();
            applications++;
        }
        return applications;
    }
}
