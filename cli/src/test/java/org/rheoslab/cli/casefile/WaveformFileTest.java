package org.rheoslab.cli.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.flow.problem.Waveform;

class WaveformFileTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0,1\n0.5,-2.5",
                "Inflow of patient 3\r\n\r\nt (s), Q (ml/s)\r\n0, 1\r\n# the dip\r\n0.5, -2.5,,\r\n,,\r\n",
                "sep=;\nZeit;Fluss\n0;1\n0,5;\u22122,5\n",
                "\"t\",\"Q\"\n\"0\",\"1\"\n\"0,5\",\"-2,5\"\n",
                "t\tQ\n0\t1\n0,5\t-2,5\n",
                "  0.0000E+00   1.0000D+00\n  5.0000E-01  -2.5000D+00  # last\n"
            })
    void tablesAreReadAsPeopleAndProgramsWriteThem(String text) throws IOException {
        assertEquals(2 * -0.75, read(text).applyAsDouble(0.25), 1e-15);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,Q/0,1                | 1 rows of numbers
            0,1/1,2/1,3            | line 3 has the time 1.0 after 1.0
            0,1,7/1,2,7            | line 1 has 3 cells
            0,1/1,                 | line 2 has 1 cells
            0,1/1,NaN              | line 2 has "NaN"
            0,1/x,2/3,3            | line 2 has "x"
            0,1 ml/1,2 ml          | no unit
            0;1,250/1;2,500        | may begin decimals or group thousands
            0;1,5/0,5;1.250        | line 2 has "1.250"
            """)
    void aDoubtfulTableIsRefusedWithItsLine(String text, String part) {
        String message = assertThrows(InvalidInputException.class, () -> read(text.replace('/', '\n')))
                .getMessage();
        assertTrue(message.contains(part) && message.contains("flow.csv"), message);
    }

    @Test
    void oneOfSeveralColumnsCanBeChosen() throws IOException {
        Path file = Files.writeString(folder.resolve("all.txt"), "t p Q T\n0 7 1 9\n1 8 3 9\n");

        assertEquals(2, WaveformFile.read(file, OptionalInt.of(3), 1).applyAsDouble(0.5));
        assertThrows(InvalidInputException.class, () -> WaveformFile.read(file, OptionalInt.of(5), 1));
    }

    private Waveform read(String text) throws IOException {
        return WaveformFile.read(
                Files.writeString(folder.resolve("flow.csv"), text, StandardCharsets.UTF_16), OptionalInt.empty(), 2);
    }
}
