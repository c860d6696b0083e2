package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the files that tests read. */
final class Inputs {
    /** A cavity of four cells with a pulsing lid. */
    static final Path TINY = inCheckout("cli/src/test/resources/tiny.toml");

    private Inputs() {}

    static Path inCheckout(String path) {
        Path root = Path.of("").toAbsolutePath();
        while (!Files.isDirectory(root.resolve("bom"))) {
            root = root.getParent();
        }
        return root.resolve(path);
    }

    /** Returns a mesh of another project, from beside the checkout. No clone has those, so without it the test is skipped. */
    static Path foreignMesh(String name) {
        Path file = inCheckout("../shared/meshes").resolve(name + ".msh").normalize();
        assumeTrue(Files.exists(file), file + " is absent");
        return file;
    }

    /** Skips a test that lacks something, unless this is a CI run. */
    static void needs(boolean present, String otherwise) {
        assertFalse(!present && "true".equals(System.getenv("CI")), otherwise);
        assumeTrue(present, otherwise);
    }
}
