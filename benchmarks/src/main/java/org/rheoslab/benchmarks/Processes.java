package org.rheoslab.benchmarks;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs programs, one at a time, and keeps what they print. */
final class Processes {
    private static final long POLL_MILLISECONDS = 100;

    private final Path folder;
    private final Duration limit;
    private final PrintWriter log;

    Processes(Path folder, Duration limit, PrintWriter log) throws IOException {
        this.folder = Files.createDirectories(folder).toAbsolutePath();
        this.limit = limit;
        this.log = log;
    }

    /** Returns the place for a file or folder of this name. */
    Path path(String name) {
        return folder.resolve(name.replaceAll("[^\\w.]+", "-"));
    }

    Output run(String name, List<String> command, Map<String, String> environment) throws IOException {
        return run(name, command, environment, processId -> {});
    }

    /** Runs a program under the eyes of a watcher, and throws unless it ends with status 0 within the limit. */
    Output run(String name, List<String> command, Map<String, String> environment, Watcher watcher) throws IOException {
        log.println("  " + name);
        log.flush();
        Path output = path(name + ".out");
        Path messages = path(name + ".err");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(messages.toFile());
        builder.environment().putAll(environment);
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                if (System.nanoTime() - start > limit.toNanos()) {
                    throw new IOException("`" + name + "` did not end within " + limit.toSeconds() + " s");
                }
                watcher.look(process.pid());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("`" + name + "` was interrupted");
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().onExit().join();
            }
        }
        double seconds = (System.nanoTime() - start) * 1e-9;
        if (process.exitValue() != 0) {
            throw new IOException("`" + name + "` ended with status " + process.exitValue() + ": "
                    + lastLine(Files.readString(messages)));
        }
        return new Output(Files.readString(output), seconds);
    }

    static String lastLine(String text) {
        return text.strip().lines().reduce("", (earlier, later) -> later);
    }

    /** The standard output and the wall time of a program. */
    record Output(String text, double seconds) {}

    /** Looks at a running process from time to time. */
    interface Watcher {
        void look(long processId) throws IOException;
    }
}
