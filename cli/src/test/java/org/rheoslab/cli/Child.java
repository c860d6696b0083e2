package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The command line in a process of its own, with a heap of 256 MB and the plain kernels, which start sooner. */
final class Child implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 400;

    private final Path out;
    private final Path err;
    private final Process process;

    /** Starts the process after a line of shell, which may set limits and variables. */
    Child(Path scratch, String shell, Object... arguments) throws IOException {
        this(scratch, shell, Main.class, arguments);
    }

    Child(Path scratch, String shell, Class<?> main, Object[] arguments) throws IOException {
        out = Files.createTempFile(scratch, "out", ".txt");
        err = Files.createTempFile(scratch, "err", ".txt");
        List<String> command = Invocation.words(
                        new Object[] {"bash", "-c", shell + "\nexec \"$@\"", "bash"},
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        new Object[] {"-Xmx256m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"},
                        new Object[] {"-Djava.awt.headless=true", "-Duser.home=" + scratch},
                        new Object[] {"-cp", System.getProperty("java.class.path"), main.getName()},
                        arguments)
                .toList();
        process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    /** Waits until a condition holds or the process has ended. */
    void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (process.isAlive() && !condition.call()) {
            assertTrue(System.nanoTime() < deadline, "the run hangs");
            Thread.sleep(1);
        }
    }

    Invocation terminate() throws Exception {
        process.destroy();
        return finish();
    }

    Invocation kill() throws Exception {
        process.destroyForcibly();
        return finish();
    }

    Invocation finish() throws Exception {
        assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), "the run hangs");
        return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
