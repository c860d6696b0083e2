package org.rheoslab.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @Test
    void aTargetJudgesTheRatioWhereThereIsOne() {
        Table table = new Table("Speed", "a machine", true);
        table.compare("steps/s", 3, "peer", 2, Target.atLeast(2));
        table.add("steps/s", 3, Target.atLeast(2));
        table.add("broken", Double.NaN, Target.atMost(2));
        assertTrue(table.toMarkdown().endsWith("""
                | steps/s | 3 | peer | 2 | 1.5 | ≥ 2: **missed** |
                | steps/s | 3 |  |  |  | ≥ 2: met |
                | broken | NaN |  |  |  | ≤ 2: **missed** |
                """), table.toMarkdown());
    }

    @Test
    void aQuickRunJudgesNothing() {
        Table table = new Table("Speed", "a machine", false);
        table.add("steps/s", 3, Target.atLeast(2));
        assertFalse(table.toMarkdown().contains("met"));
    }

    @Test
    void aLaterRunKeepsTheOtherPartsAndTheirFailures(@TempDir Path folder) throws IOException {
        Table memory = new Table("Memory", "a machine", true);
        memory.attempt(() -> {
            memory.add("MiB", 512.4, Target.NONE);
            throw new IOException("the 3D run ended");
        });
        Table speed = new Table("Speed", "a machine", true);
        speed.add("steps/s", 3, Target.NONE);

        new Report(folder).replace(Part.MEMORY, memory);
        new Report(folder).replace(Part.OPERATOR, new Table("Replaced", "a machine", true));
        new Report(folder).replace(Part.OPERATOR, speed);

        assertTrue(memory.toMarkdown().contains("| MiB | 512 |") && memory.hasFailures());
        assertEquals(
                "Measured on a machine.\n\n" + speed.toMarkdown() + "\n" + memory.toMarkdown(),
                Files.readString(folder.resolve("performance.md")));
    }
}
