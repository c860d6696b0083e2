package org.rheoslab.core.text;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;

class TextFilesTest {
    private static final String TEXT = "Viskosität in µPa·s – €\n\n1,5\n";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void everyWayOfSavingGivesTheSameText(String charset, boolean marked) {
        for (String lineEnd : List.of("\n", "\r\n", "\r", "\r\r\n")) {
            String saved = (marked ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);
            assertEquals(TEXT, TextFiles.decode(saved.getBytes(Charset.forName(charset)), "a.csv"));
        }
    }

    @Test
    void faultsNameTheFileAndTheCause(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "12345");
        assertEquals("12345", TextFiles.read(file, 5));
        assertEquals("", TextFiles.decode(new byte[0], "a.csv"));
        assertRefused("a.csv is larger than the limit of 4 bytes", () -> TextFiles.read(file, 4));
        assertRefused("b.csv does not exist", () -> TextFiles.read(folder.resolve("b.csv"), 4));
        assertRefused("is a folder", () -> TextFiles.read(folder, 4));
        assertRefused("a.csv is not a text file", () -> TextFiles.decode(new byte[] {'P', 'K', 0, 0, 3, 4}, "a.csv"));
        assertRefused("cut off", () -> TextFiles.decode(Arrays.copyOf(TEXT.getBytes(UTF_16), 11), "a.csv"));
    }

    private static void assertRefused(String part, Executable call) {
        String message = assertThrows(InvalidInputException.class, call).getMessage();
        assertTrue(message.contains(part), message);
    }
}
