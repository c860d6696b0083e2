package org.rheoslab.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;

/** Starts real processes, which talk through shared memory and the loopback interface only. */
@Tag("validation")
class MpiTest {
    private static final Map<String, String> LOCAL_ONLY = Map.of(
            "OMPI_ALLOW_RUN_AS_ROOT", "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1",
            "OMPI_MCA_pml", "ob1",
            "OMPI_MCA_btl", "self,vader",
            "OMPI_MCA_oob_tcp_if_include", "lo",
            "OMPI_MCA_odls_base_sigkill_timeout", "0",
            "UCX_TLS", "self,sm");

    enum Implementation {
        OPEN_MPI("mpirun.openmpi --oversubscribe --bind-to none"),
        MPICH("mpiexec.mpich -launcher fork -hosts 127.0.0.1 -iface lo");

        final String command;

        Implementation(String command) {
            this.command = command;
        }

        List<String> launcher() {
            List<String> words = List.of(command.split(" "));
            boolean installed = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .anyMatch(folder -> Files.isExecutable(Path.of(folder, words.get(0))));
            assumeTrue(installed || "true".equals(System.getenv("CI")), words.get(0) + " is not installed");
            return words;
        }
    }

    private record Outcome(int status, String output) {
        long count(String start) {
            return output.lines().filter(line -> line.startsWith(start)).count();
        }
    }

    @TempDir
    Path folder;

    @Test
    void withoutLauncherTheProgramRunsAlone() {
        int status = Mpi.run(
                world -> {
                    assertSame(Communicator.self(), world);
                    Ranks.checkContract(world);
                    return 3;
                },
                failure -> {
                    throw new AssertionError(failure);
                });
        assertEquals(3, status);
        assertEquals(2, Mpi.run(world -> Integer.parseInt("x"), failure -> 2));
    }

    @Test
    void readsTheLauncherFromTheEnvironment() {
        assertEquals(Optional.empty(), Launch.detect(Map.of("SLURM_STEP_NUM_TASKS", "4")));
        Map<String, String> slurm = Map.of("PMIX_RANK", "1", "SLURM_STEP_NUM_TASKS", "4");
        assertEquals(Optional.of(new Launch(Launch.Launcher.PMIX, 4, List.of("libmpi.so.40"))), Launch.detect(slurm));
        assertThrows(InvalidInputException.class, () -> Launch.detect(Map.of("PMI_RANK", "0", "PMI_SIZE", "two")));
    }

    @ParameterizedTest
    @EnumSource
    void keepsTheContract(Implementation mpi) throws Exception {
        Outcome outcome = launch(mpi, 3, "contract", "");
        assertEquals(0, outcome.status, outcome.output);
        assertEquals(3, outcome.count("done: "), outcome.output);
    }

    @ParameterizedTest
    @EnumSource
    void failuresEndAllRanksWithOneMessage(Implementation mpi) throws Exception {
        Outcome outcome = launch(mpi, 3, "throw", "");
        assertEquals(7, outcome.status, outcome.output);
        assertEquals(1, outcome.count("reported: "), outcome.output);
        assertEquals(0, outcome.count("done: "), outcome.output);
    }

    @ParameterizedTest
    @EnumSource
    void aDeathEndsAllRanks(Implementation mpi) throws Exception {
        Outcome outcome = launch(mpi, 2, "die", "");
        assertNotEquals(0, outcome.status, outcome.output);
        assertEquals(0, outcome.count("done: "), outcome.output);
    }

    @ParameterizedTest
    @EnumSource
    void aProgramThatKnowsNothingOfMpiRunsAndEnds(Implementation mpi) throws Exception {
        Outcome outcome = launch(mpi, 2, "plain contract", "");
        assertEquals(0, outcome.status, outcome.output);
        assertEquals(2, outcome.count("done: "), outcome.output);
    }

    @ParameterizedTest
    @CsvSource({"OPEN_MPI, throw, gives up", "OPEN_MPI, leave, rank 1 has ended", "MPICH, leave, rank 1 has ended"})
    void aRankThatDropsOutOfSuchAProgramEndsAll(Implementation mpi, String how, String message) throws Exception {
        Outcome outcome = launch(mpi, 3, "plain " + how, "");
        assertEquals(1, outcome.status, outcome.output);
        assertEquals(1, outcome.count("Exception in thread"), outcome.output);
        assertTrue(outcome.output.contains(message), outcome.output);
    }

    @Test
    void refusesTheOtherLaunchersLibrary() throws Exception {
        Implementation.MPICH.launcher();
        Outcome outcome = launch(Implementation.OPEN_MPI, 2, "contract", "libmpich.so.12");
        assertEquals(7, outcome.status, outcome.output);
        assertTrue(outcome.output.contains("started 2 processes, but libmpich.so.12 sees 1"), outcome.output);
    }

    @Test
    void namesALibraryThatIsNotMpi() throws Exception {
        Outcome outcome = launch(Implementation.OPEN_MPI, 1, "contract", "libm.so.6");
        assertEquals(7, outcome.status, outcome.output);
        assertTrue(outcome.output.contains("libm.so.6 did not load as an MPI library"), outcome.output);
    }

    private Outcome launch(Implementation mpi, int ranks, String program, String library)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(mpi.launcher());
        command.addAll(List.of("-n", Integer.toString(ranks)));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx64m"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Ranks.class.getName(), program));
        Path log = folder.resolve("output");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(LOCAL_ONLY);
        builder.environment().put(Launch.LIBRARY_VARIABLE, library);
        Process process = builder.start();
        try {
            assertTrue(process.waitFor(90, TimeUnit.SECONDS), "the ranks hang");
            return new Outcome(process.exitValue(), Files.readString(log));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
