package org.rheoslab.mpi;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntSupplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.Communicator;

/**
 * Provides {@link Communicator#world}: all the processes that an MPI launcher started, or this one alone if none did. In
 * that case no native code is loaded.
 *
 * <p>A program needs nothing but this artifact on its class path. MPI starts when the world is first asked for, and ends
 * with the JVM. An exception that ends the asking thread ends all ranks. Use {@link #run} to choose the message and the
 * exit status, or to work on in a shutdown hook.
 *
 * <p>The launcher decides between Open MPI's library and MPICH's. The environment variable {@code RHEOSLAB_MPI_LIBRARY}
 * names another with either's binary interface.
 */
public final class Mpi implements Communicator.Provider {
    private static final long FORWARDING_MILLISECONDS = 1_000;
    private static final AtomicReference<@Nullable MpiCommunicator> RUNNING = new AtomicReference<>();

    /** Creates the provider, for {@link java.util.ServiceLoader}. */
    public Mpi() {}

    /**
     * Starts MPI, runs the program, and ends MPI. Under a launcher this works once in a process, and only before {@link
     * Communicator#world} has been called.
     *
     * @param program what every rank runs; it returns an exit status
     * @param report shows a failure and returns the exit status. If the program throws on any ranks, one of them calls
     *     this and then ends all processes with that status. A library that does not load or does not match the
     *     launcher is reported by each process, as an {@link org.rheoslab.core.InvalidInputException}
     * @return the program's status, or that of the report if there is no other process to end
     */
    public static int run(Program program, ToIntFunction<Throwable> report) {
        try {
            Optional<Launch> launch = Launch.detect(System.getenv());
            return launch.isEmpty() ? program.run(Communicator.self()) : runLaunched(launch.get(), program, report);
        } catch (Throwable failure) {
            return report.applyAsInt(failure);
        }
    }

    @Override
    public Communicator join() {
        MpiCommunicator started = RUNNING.get();
        return started != null
                ? started
                : Launch.detect(System.getenv()).map(Mpi::startForTheJvm).orElse(Communicator.self());
    }

    private static Communicator startForTheJvm(Launch launch) {
        MpiCommunicator world = new MpiCommunicator(launch);
        Runtime.getRuntime().addShutdownHook(new Thread(world::end));
        Thread.UncaughtExceptionHandler usual = Thread.currentThread().getUncaughtExceptionHandler();
        Thread.currentThread()
                .setUncaughtExceptionHandler((thread, failure) -> fail(world, failure, () -> {
                    usual.uncaughtException(thread, failure);
                    return 1;
                }));
        world.settle(launch);
        return world;
    }

    private static int runLaunched(Launch launch, Program program, ToIntFunction<Throwable> report) {
        MpiCommunicator world = new MpiCommunicator(launch);
        RUNNING.set(world);
        int status;
        try {
            world.settle(launch);
            status = program.run(world);
        } catch (Throwable failure) {
            status = fail(world, failure, () -> report.applyAsInt(failure));
        }
        world.end();
        return status;
    }

    private static int fail(MpiCommunicator world, Throwable failure, IntSupplier report) {
        try {
            FailureNotice.awaitTurn(world);
        } catch (RuntimeException broken) {
            failure.addSuppressed(broken);
        }
        int status = 1;
        try {
            status = report.getAsInt();
        } finally {
            if (world.size() > 1) {
                awaitForwarding();
                world.abort(status);
            }
        }
        return status;
    }

    /** MPICH's launcher drops the output that it has not yet read when a rank aborts, and cannot be asked to flush. */
    private static void awaitForwarding() {
        try {
            Thread.sleep(FORWARDING_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The work of one rank. */
    @FunctionalInterface
    public interface Program {
        /** Does the work and returns an exit status. */
        int run(Communicator world) throws Exception;
    }
}
