package org.rheoslab.cli.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.Main;

@Tag("validation")
class StudyCommandTest {
    @TempDir
    Path folder;

    @Test
    void aStudyKeepsItsFinishedRowsAndPutsThePapersBesideThem() throws IOException {
        assertEquals(4, rowsComputedBy("convergence", "--max-cells", "16"));
        assertEquals(4, rowsComputedBy("convergence", "--max-cells", "64"));
        assertEquals(0, rowsComputedBy("convergence", "--max-cells", "64"));
        List<String> lines = Files.readAllLines(folder.resolve("convergence.csv"));
        assertEquals(9, lines.size());
        assertTrue(
                lines.get(1).startsWith("1.5,1.0E-15,0.0,16,converged,8,")
                        && lines.get(1).contains(",0.48747,"),
                lines.get(1));
        assertTrue(Files.size(folder.resolve("natural_distance.png")) > 1000);
    }

    @Test
    void largeMeshesGetPartialRunsOfTheDefaultSolver() throws IOException {
        assertEquals(
                6, rowsComputedBy("iterations", "--max-cells", "64", "--full-cells", "16", "--compare-cells", "0"));
        String table = Files.readString(folder.resolve("iterations.csv"));
        assertTrue(
                table.contains("\n16,1.16,stress-velocity,converged,8,")
                        && table.contains("\n64,1.16,stress-velocity,partial,8,"),
                table);
    }

    private long rowsComputedBy(String... arguments) {
        StringWriter log = new StringWriter();
        String[] command = Stream.of(List.of("study", "--threads", "1", "--out", folder.toString()), List.of(arguments))
                .flatMap(List::stream)
                .toArray(String[]::new);
        assertEquals(
                0,
                Main.commandLine()
                        .setErr(new PrintWriter(log))
                        .setOut(new PrintWriter(new StringWriter()))
                        .execute(command),
                log::toString);
        return log.toString().lines().count();
    }
}
