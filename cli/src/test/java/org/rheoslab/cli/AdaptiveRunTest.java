package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line with a mesh that changes in time. */
@Tag("validation")
class AdaptiveRunTest {
    private static final String ADAPT =
            "adapt.tolerance=0.03 adapt.every=2 adapt.max_levels=2 time.end=0.4 output.wall_shear=true";

    @TempDir
    Path folder;

    @Test
    void theFilesFollowTheMeshAcrossAKillAndIntoAnotherRun() throws IOException {
        Results whole = Results.ofCase(Inputs.TINY, folder.resolve("whole"), ADAPT);
        int cells = whole.summary("cells").getAsInt();
        assertTrue(whole.summary("adaptation", "changes").getAsInt() >= 2);
        assertTrue(hasCells(whole, "solution-000000.vtu", 4));
        assertTrue(hasCells(whole, "solution-000008.vtu", cells));
        assertEquals(List.of("step", "1", "2", "4", "6", "8"), meshColumn(whole, 0));
        assertEquals(whole.summary("dofs").getAsString(), meshColumn(whole, 3).get(5));
        assertTrue(whole.text("report.html").contains("Adaptive mesh"));

        // As after a kill, rows and fields have been written beyond the newest checkpoint.
        Results killed = new Results(folder.resolve("killed"));
        run(killed, ADAPT, "--stop-after", 5).succeeded();
        Files.delete(killed.folder().resolve("checkpoint-0000000005.bin"));
        run(killed, ADAPT, "--resume").succeeded();
        assertArrayEquals(whole.column("lid.x"), killed.column("lid.x"), 1e-7);
        assertEquals(meshColumn(whole, 2), meshColumn(killed, 2));
        assertEquals(whole.summary("adaptation", "summed_dofs"), killed.summary("adaptation", "summed_dofs"));
        assertEquals(whole.listedFields(), killed.listedFields());
        assertEquals(whole.warnings(), killed.warnings());

        // So short a step leaves the flow as it was, if the first mesh is made for the other run's flow.
        Results next = new Results(folder.resolve("next"));
        run(
                        next,
                        ADAPT + " time.end=1e-5 time.step=1e-5 boundary.top.value=[\"4*x*(1-x)*sin(pi*0.4)^2\",0]",
                        "--set",
                        "initial.from=" + whole.folder())
                .succeeded();
        assertTrue(next.summary("cells").getAsInt() > 4);
        assertEquals(
                whole.quantity("middle.u"), next.quantity("middle.u"), 0.02 * Math.abs(whole.quantity("middle.u")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adapt.every=2                                  | adapt.tolerance is missing
            adapt.tolerance=2                              | tolerance is 2.0; give a number above 0.0 and below 1.0
            adapt.tolerance=0.1 adapt.every=0              | adapt.every is 0; give a whole number from 1
            adapt.tolerance=0.1 adapt.max_unknown=9        | max_unknowns
            adapt.tolerance=0.1 adapt.quantities=["lid.z"] | column "lid.z"
            adapt.tolerance=0.1 adapt.quantities=[]        | adapt.quantities is empty
            """)
    void badKeysAreRefused(String assignments, String message) {
        run(new Results(folder), assignments).ended(2, message);
    }

    private static Invocation run(Results results, String assignments, Object... flags) {
        return Invocation.of(
                "run",
                Inputs.TINY,
                "--out",
                results.folder(),
                "--threads",
                1,
                "--no-report",
                Invocation.set(assignments),
                flags);
    }

    private static boolean hasCells(Results results, String file, int count) throws IOException {
        return Files.readString(results.folder().resolve(file), StandardCharsets.ISO_8859_1)
                .contains("NumberOfCells=\"" + count + "\"");
    }

    private static List<String> meshColumn(Results results, int place) throws IOException {
        return results.text("meshes.csv")
                .lines()
                .map(row -> row.split(",", -1)[place])
                .toList();
    }
}
