package org.rheoslab.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TutorialPageTest {
    @Test
    void thePageShowsEachSourceAsItIs() throws IOException {
        Path root = Files.isDirectory(Path.of("docs")) ? Path.of("") : Path.of("..");
        String page = Files.readString(root.resolve("docs/tutorials.md")).replace("\r\n", "\n");
        List<Path> sources;
        try (Stream<Path> files = Files.list(root.resolve("examples/src/main/java/org/rheoslab/examples/tutorial"))) {
            sources = files.filter(file -> !file.endsWith("package-info.java")).toList();
        }
        assertEquals(sources.size(), page.split("```java\n", -1).length - 1);
        for (Path source : sources) {
            String text = Files.readString(source).replace("\r\n", "\n");
            String block = "```java\n" + text.substring(text.indexOf("/**")) + "```\n";
            assertTrue(page.contains(block), "docs/tutorials.md must show " + source + " from its first comment on");
        }
    }
}
