package org.rheoslab.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.rheoslab.core.Communicator;

/** Shares a machine's processors among the ranks that may run on the same ones. */
final class Processors {
    private Processors() {}

    /** Returns this rank's share, which is at least 1. Collective. */
    static int share(Communicator world) {
        int place = List.of(lines("/proc/sys/kernel/random/boot_id", ""), lines("/proc/self/status", "Cpus_allowed:"))
                .hashCode();
        long sharing = Arrays.stream(world.concatenate(new double[] {place}))
                .filter(other -> other == place)
                .count();
        return (int) Math.max(1, Runtime.getRuntime().availableProcessors() / sharing);
    }

    private static List<String> lines(String file, String start) {
        try {
            return Files.readAllLines(Path.of(file)).stream()
                    .filter(line -> line.startsWith(start))
                    .toList();
        } catch (IOException notLinux) {
            // All ranks then count as sharing, which errs towards fewer threads.
            return List.of();
        }
    }
}
