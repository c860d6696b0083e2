package org.rheoslab.examples.study;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.examples.study.Table.Row;
import org.rheoslab.flow.discrete.SolverSettings;
import org.rheoslab.nonlinear.law.PDelta;

class StudyTest {
    @TempDir
    Path folder;

    @Test
    void aFailedSolveIsAResult() {
        Map<String, Object> results = Trial.run(
                Trial.manufactured(new PDelta(1.2, 1e-5, 1e-3, 0), 4, ComparedTangent.PICARD, 1)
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
        assertEquals(0.5, ProfileStudy.share(instances, ComparedTangent.PICARD, 2.9));
        assertEquals(1, ProfileStudy.share(instances, ComparedTangent.PICARD, 3));
        assertEquals(0.5, ProfileStudy.share(instances, ComparedTangent.EXACT, 1e9));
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
}
