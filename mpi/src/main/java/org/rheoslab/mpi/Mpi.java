package org.rheoslab.mpi;

import java.util.Optional;
import java.util.function.ToIntFunction;
import org.rheoslab.core.Communicator;

/**
 * Runs a program on all the processes that an MPI launcher started, or on this one alone if none did. In that case no
 * native code is loaded.
 *
 * <pre>{@code
 * int status = Mpi.run(world -> solve(world), failure -> {
 *     System.err.println(failure.getMessage());
 *     return 1;
 * });
 * }</pre>
 *
 * <p>The launcher decides between Open MPI's library and MPICH's. The environment variable
 * {@code RHEOSLAB_MPI_LIBRARY} names another with either's binary interface.
 */
public final class Mpi {
    private static final long FORWARDING_MILLISECONDS = 1_000;

    private Mpi() {}

    /**
     * Starts MPI, runs the program, and ends MPI. Under a launcher this works once in a process.
     *
     * @param program what every rank runs; it returns an exit status, and does so on all ranks or on none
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

    private static int runLaunched(Launch launch, Program program, ToIntFunction<Throwable> report) {
        MpiCommunicator world = new MpiCommunicator(launch);
        int status = 1;
        try {
            world.requireFit(launch);
            status = program.run(world);
        } catch (Throwable failure) {
            try {
                FailureNotice.awaitTurn(world);
            } catch (RuntimeException broken) {
                failure.addSuppressed(broken);
            }
            try {
                status = report.applyAsInt(failure);
            } finally {
                if (world.size() > 1) {
                    awaitForwarding();
                    world.abort(status);
                }
            }
        }
        world.end();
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
