package org.rheoslab.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --resume} with a changed case, an edited folder, or a folder of an earlier version. */
class ResumingTest {
    private static final Path RELEASED = Inputs.inCheckout("cli/src/test/resources/org/rheoslab/cli/version-0.1.0");

    @TempDir
    Path scratch;

    private Path out;
    private Path file = Inputs.TINY;
    private Results results;

    @BeforeEach
    void chooseFolder() throws IOException {
        out = Files.createDirectory(scratch.resolve("out"));
        results = new Results(out);
    }

    @Test
    void aSteadyFlowIsSolvedAgainForAnotherFluidAndAFailureLosesNothing() throws IOException {
        // The speed in the middle is 1 / (3 K^2), and each wall carries half of the force.
        file = Files.writeString(scratch.resolve("channel.toml"), """
                mesh = { box = { from = [0, -1], to = [2, 1], cells = [2, 8] }, periodic = [["left", "right"]] }
                fluid = { law = "power-law", consistency = 1, index = 0.5, regularization = 1e-6 }
                boundary.default.type = "no-slip"
                time.steady = true
                force.value = [1, 0]
                quantity = [{ name = "c", type = "probe", at = [1, 0] }, { name = "F", type = "force", boundary = "top" }]
                """);
        resume("").succeeded();
        String first = results.text("history.csv");
        resume("fluid.consistency=2 solver.max_iterations=1").ended(1);
        assertEquals(first, results.text("history.csv"));
        assertEquals(List.of("solution-000001.vtu"), results.files(".vtu"));
        assertEquals(0, results.summary("quantities").getAsJsonObject().size());
        assertTrue(results.summary("nonlinear", "max").getAsInt() >= 1);

        resume("fluid.consistency=2").ended(0, "settings-changed", "fluid.consistency from 1 to 2");
        assertEquals(1.0 / 12, results.quantity("c.u"), 2e-3 / 12);
        assertEquals(2, results.quantity("F.x"), 1e-8);
        assertArrayEquals(new double[] {results.quantity("c.u")}, results.column("c.u"));
        assertEquals(first, results.text("history-1.csv"));
        assertEquals(List.of("solution-000001.vtu"), results.listedFields());
        assertTrue(warnsOfChange());

        resume("fluid.consistency=2.0").succeeded();
        assertFalse(warnsOfChange());
    }

    @ParameterizedTest
    @ValueSource(strings = {"now", "released", "released and killed"})
    void aFinishedRunKeepsItsResultsAndItsColumnsTheirMeaning(String origin) throws IOException {
        if (origin.equals("now")) {
            resume("").succeeded();
        } else {
            copyReleased(origin.equals("released"));
        }
        String history = results.text("history.csv");
        for (String other : List.of("quantity.0.at=[0.5,0.6]", "quantity.1.scale=2", "quantity.1.boundary=bottom")) {
            resume(other).ended(2, "would change its meaning");
        }
        resume("quantity=").ended(2, "quantit");
        double force = results.column("lid.x")[5];

        resume("fluid.consistency=0.2")
                .ended(0, "give a later end", origin.endsWith("killed") ? "the fluid" : "consistency from 0.1 to 0.2");
        assertEquals(force, results.quantity("lid.x"));
        assertEquals(history, results.text("history.csv"));

        resume("time.end=0.35").succeeded();
        assertFalse(warnsOfChange(), results.summary("warnings").toString());
        assertEquals(7, results.rowCount());
    }

    @Test
    void aChangeInTheMiddleOfARunStaysOnRecord() throws IOException {
        resume("", "--stop-after", 2).succeeded();
        String changed = "boundary.top.value=['x*(1-x)',0] fluid.density=2 time.step=0.1";
        resume(changed, "--stop-after", 1)
                .ended(0, "boundary.top.value from", "fluid.density from 1 to 2", "time.step from 0.05 to 0.1");
        resume(changed).ended(0, "settings-changed", "after step 2");
        assertArrayEquals(new double[] {0.05, 0.1, 0.2, 0.3}, results.column("time"), 1e-12);
    }

    @Test
    void anEditedHistoryLosesNothing() throws IOException {
        Map<String, UnaryOperator<String>> edits = Map.of(
                "a blank line", text -> text.replace("\n3,", "\n\n3,"),
                "CRLF", text -> text.replace("\n", "\r\n"),
                "a byte order mark", text -> "\u00ef\u00bb\u00bf" + text,
                "no last line end", String::stripTrailing,
                "quoted cells", text -> text.replaceAll("[^,\n]+", "\"$0\""),
                "notes", text -> "# caf\u00e9\n" + text.replace("\n3,", "\n100,look here\n3,") + "the end",
                "another column", text -> text.replace("\n", ",mine\n"));
        for (Map.Entry<String, UnaryOperator<String>> edit : edits.entrySet()) {
            out = Files.createDirectory(scratch.resolve(edit.getKey()));
            copyReleased(true);
            Path history = out.resolve("history.csv");
            String edited = edit.getValue().apply(Files.readString(history));
            Files.writeString(history, edited, ISO_8859_1);
            resume("time.end=0.35").succeeded();

            String text = Files.readString(history, ISO_8859_1);
            List<String> lines = text.lines().toList();
            assertEquals(
                    edited.lines().filter(line -> !line.isEmpty()).toList(),
                    lines.subList(0, lines.size() - 1),
                    edit.getKey());
            assertTrue(lines.get(lines.size() - 1).startsWith("7,0.35"), text);
            assertEquals(edited.endsWith("\r\n"), text.endsWith("\r\n"));
        }
    }

    @Test
    void rowsAfterTheCheckpointGoButWhatAUserAddedToThemStays() throws IOException {
        copyReleased(true);
        String history = results.text("history.csv");
        String later = "7,0.35,1,1,0,0,0,0,0\n8,0.4,1,1,0,0,0,0,0,odd\na note\n1\0\0";
        Files.writeString(out.resolve("history.csv"), history + later);
        resume("").succeeded();
        assertEquals(history + "# 8,0.4,1,1,0,0,0,0,0,odd\na note\n", results.text("history.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"history.csv", "summary.json", "velocity.png", "solution-000001.vtu", "checkpoint-1.bin"})
    void aUsersFileInAFolderWithoutACheckpointIsLeftAlone(String name) throws IOException {
        Files.writeString(out.resolve(name), "mine");
        resume("").ended(2, name, "--overwrite");
        assertEquals("mine", results.text(name));
    }

    @Test
    void aRunThatWasKilledBeforeItsFirstCheckpointStartsAgainBesideItsRows() throws IOException {
        String rows = Files.readString(Files.copy(RELEASED.resolve("history.csv"), out.resolve("history.csv")));
        Path picture = Files.writeString(out.resolve("velocity.png"), "mine");
        resume("").ended(2, "velocity.png");
        Files.delete(picture);
        resume("time.end=0.1").ended(0, "from the beginning");
        assertEquals(2, results.rowCount());
        assertEquals(rows, results.text("history-1.csv"));
    }

    private void copyReleased(boolean withSummary) throws IOException {
        for (String name : List.of("checkpoint-0000000006.bin", "history.csv", "summary.json")) {
            if (withSummary || !name.equals("summary.json")) {
                Files.copy(RELEASED.resolve(name), out.resolve(name));
            }
        }
    }

    private boolean warnsOfChange() throws IOException {
        return results.summary("warnings").toString().contains("settings-changed");
    }

    private Invocation resume(String assignments, Object... flags) {
        return Invocation.of(
                "run",
                file,
                "--out",
                out,
                "--threads",
                1,
                "--resume",
                "--no-report",
                Invocation.set(assignments),
                flags);
    }
}
