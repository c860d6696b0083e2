package org.rheoslab.fem.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that the tests of the readers share. */
final class Fixtures {
    private Fixtures() {}

    static Path path(String name) {
        return Path.of("src/test/resources/org/rheoslab/fem/io").resolve(name);
    }

    static byte[] bytes(String name) {
        try {
            return Files.readAllBytes(path(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a file with a character for each byte. */
    static String text(String name) {
        return new String(bytes(name), ISO_8859_1);
    }

    static MeshFile parse(byte[] bytes, String name) {
        return MeshFile.parse(bytes, Path.of(name), VtuOptions.defaults());
    }

    static MeshFile parse(String text) {
        return parse(text.getBytes(UTF_8), "given");
    }

    /** The area of a sector that is closed by the parabola through its arc's ends and middle. */
    static double parabolicSector(double radius, double angle) {
        double chord = 2 * radius * Math.sin(angle / 2);
        return radius * radius * Math.sin(angle) / 2 + 2 * chord * radius * (1 - Math.cos(angle / 2)) / 3;
    }
}
