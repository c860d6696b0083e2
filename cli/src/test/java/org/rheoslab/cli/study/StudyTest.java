package org.rheoslab.cli.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.Main;
import org.rheoslab.cli.method.TangentKind;
import org.rheoslab.cli.study.Table.Row;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.nonlinear.law.PDelta;

class StudyTest {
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

    @Test
    void aFailedSolveIsAResult() {
        Map<String, Object> results = Trial.run(
                Trial.manufactured(new PDelta(1.2, 1e-5, 1e-3, 0), 4, TangentKind.PICARD, 1)
                        .solver(SolverSettings.defaults().withMaxIterations(1)),
                Integer.MAX_VALUE);
        assertEquals("failed", results.get("status"));
        assertTrue(String.valueOf(results.get("reason")).contains("iteration limit"));
        assertTrue(Double.isNaN(Trial.number(results, "work")));
    }

    @Test
    void theProfileCountsInstancesWithinAFactorOfTheLeastWork() {
        List<List<Row>> instances = List.of(
                List.of(run("exact", "converged", "10"), run("picard", "converged", "30")),
                List.of(run("exact", "failed", ""), run("picard", "converged", "50")));
        assertEquals(0.5, ProfileStudy.share(instances, TangentKind.PICARD, 2.9));
        assertEquals(1, ProfileStudy.share(instances, TangentKind.PICARD, 3));
        assertEquals(0.5, ProfileStudy.share(instances, TangentKind.EXACT, 1e9));
    }

    @Test
    void anotherTablesFileIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("mine.csv"), "a,b\n1,2\n");
        PrintWriter log = new PrintWriter(new StringWriter());
        assertThrows(InvalidInputException.class, () -> new Table(file, List.of("a"), List.of("c"), log));
        assertEquals("a,b\n1,2\n", Files.readString(file));
    }

    private static Row run(String tangent, String status, String work) {
        return new Row(Map.of("tangent", tangent, "status", status, "work", work));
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
