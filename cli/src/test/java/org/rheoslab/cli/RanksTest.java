package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line under real launchers, whose processes talk through shared memory and the loopback interface only. */
@Tag("validation")
class RanksTest {
    private static final String OPEN_MPI = "mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none"
            + " --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo";
    private static final String MPICH = "mpiexec.mpich -launcher fork -hosts 127.0.0.1 -iface lo -genv UCX_TLS self,sm";
    private static final Path PLATE = Inputs.inCheckout("fem/src/test/resources/org/rheoslab/fem/gmsh/plate-41.msh");
    private static final String[] FINER = Invocation.set("mesh.refine=2");

    @TempDir
    Path folder;

    private Invocation launch(String launcher, int ranks, Class<?> main, Object... arguments) throws Exception {
        String program = launcher.substring(0, launcher.indexOf(' '));
        Inputs.needs(Files.isExecutable(Path.of("/usr/bin", program)), program + " is not installed");
        try (Child child = new Child(folder, "set -- " + launcher + " -n " + ranks + " \"$@\"", main, arguments)) {
            return child.finish();
        }
    }

    private static void assertAlike(Results expected, Results actual) throws IOException {
        for (String key : List.of("status", "steps", "cells", "dofs")) {
            assertEquals(expected.summary(key), actual.summary(key), key);
        }
        for (String kind : List.of("quantities", "errors")) {
            for (String name : expected.summary(kind) == null
                    ? Set.<String>of()
                    : expected.summary(kind).getAsJsonObject().keySet()) {
                double value = expected.summary(kind, name).getAsDouble();
                assertEquals(value, actual.summary(kind, name).getAsDouble(), 1e-7 * (1 + Math.abs(value)), name);
            }
        }
        assertEquals(expected.rowCount(), actual.rowCount());
    }

    @Test
    void oneToThreeRanksAgree() throws Exception {
        Path imported = Files.writeString(folder.resolve("plate.toml"), """
                mesh = { file = '%s', refine = 1 }
                fluid = { law = "power-law", consistency = 0.1, index = 0.5, regularization = 1e-2 }
                force = { value = ["y", 0] }
                boundary.default.type = "no-slip"
                time = { end = 0.2, step = 0.1 }
                quantity = [{ name = "energy", type = "kinetic-energy" }]
                """.formatted(PLATE));
        Map<String, Object[]> runs = Map.of(
                // Its coarsest mesh has one cell, which one rank owns.
                "periodic",
                        new Object[] {
                            "run",
                            Inputs.TINY,
                            Invocation.set("mesh.box.cells=[1,1] mesh.refine=3 mesh.periodic=[[\"left\",\"right\"]]")
                        },
                "square", new Object[] {"manufactured", "--cells", 16, "--steps", 4},
                "cube", new Object[] {"manufactured", "--dim", 3, "--cells", 4, "--steps", 2},
                "cylinder", new Object[] {"cylinder", "--end", 0.04},
                "imported", new Object[] {"run", imported});
        for (int ranks = 1; ranks <= 3; ranks++) {
            List<Object> words = new ArrayList<>();
            for (String name : runs.keySet()) {
                words.add(new Object[] {";", runs.get(name), "--threads", 1, "--out", folder.resolve(name + ranks)});
            }
            Invocation all = launch(
                            OPEN_MPI,
                            ranks,
                            Commands.class,
                            Invocation.words(words.toArray()).skip(1).toArray())
                    .succeeded();
            assertEquals(
                    runs.size(),
                    all.out()
                            .lines()
                            .filter(line -> line.startsWith("converged"))
                            .count());
            for (String name : runs.keySet()) {
                Results alone = new Results(folder.resolve(name + 1));
                Results together = new Results(folder.resolve(name + ranks));
                assertAlike(alone, together);
                assertEquals(ranks, together.summary("ranks").getAsInt());
                double cycles = alone.summary("cycles_per_step").getAsDouble();
                assertEquals(cycles, together.summary("cycles_per_step").getAsDouble(), 0.1 * cycles, name);
                assertEquals(
                        ranks * alone.files(".vtu").size(),
                        together.files(".vtu").size());
                assertEquals(ranks == 1 ? alone.files(".vtu") : together.files(".pvtu"), together.listedFields());
            }
        }
    }

    @Test
    void aRunOnTwoRanksIsResumedOnThreeAndWithoutMpi() throws Exception {
        Object[] run = {"run", Inputs.TINY, FINER, "--threads", 1, "--out", folder.resolve("broken")};
        launch(OPEN_MPI, 2, Main.class, run, "--stop-after", 2).succeeded();
        launch(MPICH, 3, Main.class, run, "--stop-after", 2, "--resume").succeeded();
        Invocation.of(run, "--resume").succeeded();
        Results broken = new Results(folder.resolve("broken"));
        assertAlike(Results.ofCase(Inputs.TINY, folder.resolve("unbroken"), "mesh.refine=2"), broken);
        assertEquals(
                List.of("solution-000000.pvtu", "solution-000002.pvtu", "solution-000004.pvtu", "solution-000006.vtu"),
                broken.listedFields());
    }

    @ParameterizedTest
    @CsvSource({"/absent/libmpi.so, --help, 0, No such file", "libm.so.6, cylinder, 2, undefined symbol"})
    void aLibraryThatDoesNotLoadGivesOneLineAndHelpStillWorks(String library, String word, int status, String reason)
            throws Exception {
        String launched = "export OMPI_COMM_WORLD_RANK=0 OMPI_COMM_WORLD_SIZE=2 RHEOSLAB_MPI_LIBRARY=" + library;
        try (Child child = new Child(folder, launched, word)) {
            Invocation result = child.finish().ended(status, library, reason, "RHEOSLAB_MPI_LIBRARY");
            assertEquals(1, result.err().lines().count(), result.err());
            assertEquals(status == 0, result.out().contains("Usage: rheoslab"), result.out());
        }
    }

    @Test
    void theScalingStudyCountsTheTrafficThatItsModelForetells() throws Exception {
        launch(OPEN_MPI, 4, Main.class, "study", "scaling", "--max-cells", 1024, "--threads", 1, "--out", folder)
                .succeeded();
        List<String> lines = Files.readAllLines(folder.resolve("scaling.csv"));
        List<String> columns = List.of(lines.get(0).split(",", -1));
        String[] finest = lines.get(lines.size() - 1).split(",", -1);
        assertEquals("4", finest[columns.indexOf("ranks")]);
        for (String traffic : List.of("messages_per_cycle", "bytes_per_cycle")) {
            double counted = Double.parseDouble(finest[columns.indexOf(traffic)]);
            assertEquals(counted, Double.parseDouble(finest[columns.indexOf("model_" + traffic)]), 0.1 * counted);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver.max_iterations=1 solver.rtol=1e-14                  | 1 | the iteration limit
            force.value=["if(x>0.9,if(y>0.9,1/(abs(t-0.15)>0.01),0),0)",0] | 2 | is not finite
            """)
    void aFailureOnAllRanksOrOnOneGivesOneMessageAndASummary(String fault, int status, String message)
            throws Exception {
        Path out = folder.resolve("out");
        Invocation failed = launch(
                        OPEN_MPI, 2, Main.class, "run", Inputs.TINY, FINER, Invocation.set(fault), "--out", out)
                .ended(status, message);
        assertEquals(
                1, failed.err().lines().filter(line -> line.contains(message)).count(), failed.err());
        assertEquals("failed", new Results(out).status());
    }
}
