package org.rheoslab.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What Linux tells of the machine and its processes. */
final class Machine {
    private Machine() {}

    static String describe() {
        return field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch")) + ", "
                + Runtime.getRuntime().availableProcessors() + " cores, JDK " + System.getProperty("java.version");
    }

    /** Returns the most memory that a process has had resident so far, in MiB, or 0 once it has ended. */
    static double peakMebibytes(long processId) {
        return field(Path.of("/proc", Long.toString(processId), "status"), "VmHWM")
                .map(value -> Double.parseDouble(value.replace("kB", "")) / 1024)
                .orElse(0.0);
    }

    static String javaVersion(Path home) {
        return field(home.resolve("release"), "JAVA_VERSION=")
                .orElse("of unknown version")
                .replace("\"", "");
    }

    private static Optional<String> field(Path file, String name) {
        try {
            return Files.readAllLines(file).stream()
                    .filter(line -> line.startsWith(name))
                    .map(line -> line.replaceFirst("[^:=]*[:=]", "").strip())
                    .findFirst();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
