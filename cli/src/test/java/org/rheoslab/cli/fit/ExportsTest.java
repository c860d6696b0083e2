package org.rheoslab.cli.fit;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rheoslab.core.InvalidInputException;

/** Made-up measurements in the layouts of instruments. The flow sweeps, and no other steps, have mu = 2 / sqrt(g). */
class ExportsTest {
    static final Path EXPORTS = Path.of("src/test/resources/exports");

    private final CurveOptions options = new CurveOptions();
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trios.txt       | 5 | 10 | Flow sweep - 3; Flow sweep - 5
            rheocompass.csv | 4 | 5  | Gel A Flow curve 1, interval 3
            rheoplus.txt    | 2 | 5  | Gel 2, interval 1
            kinexus.csv     | 3 | 5  | Viscometry Shear rate ramp
            sheets.csv      | 3 | 5  | Flow sweep - 2
            """)
    void theFlowSweepsAreTaken(String file, int steps, int points, String names) throws IOException {
        String text = Files.readString(EXPORTS.resolve(file)).replace("\n", "\r\n");
        CurveReader.Reading reading = read(Files.writeString(folder.resolve(file), text, UTF_16));
        assertEquals(names, used(reading));
        assertEquals(steps, reading.steps().size());
        assertEquals(points, reading.curve().size());
        for (int i = 0; i < points; i++) {
            assertEquals(
                    2 / Math.sqrt(reading.curve().shearRates()[i]),
                    reading.curve().viscosities()[i],
                    1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            trios.txt       | flow sweep - 5   | Flow sweep - 5
            trios.txt       | 4; Peak hold     | Peak hold - 1; Flow ramp - 4
            trios.txt       | Flow sweep; 3    | Flow sweep - 3; Flow sweep - 5
            rheocompass.csv | Interval 2       | Gel A Flow curve 1, interval 2
            rheoplus.txt    | 1                | Gel 1, interval 1
            kinexus.csv     | Pre Shear        | Pre Shear
            """)
    void stepsAreChosenByNameOrNumber(String file, String wanted, String names) {
        options.steps = List.of(wanted.split("; ", -1));
        assertEquals(names, used(read(EXPORTS.resolve(file))));
    }

    @ParameterizedTest
    @CsvSource({"Creep, no step is called", "9, no step is called", "Time sweep, has no row"})
    void aWrongChoiceListsTheSteps(String wanted, String cause) {
        options.steps = List.of(wanted);
        String message = assertThrows(InvalidInputException.class, () -> read(EXPORTS.resolve("trios.txt")))
                .getMessage();
        assertTrue(message.contains(cause) && message.contains("3 \"Flow sweep - 3\" (flow sweep, 5 points)"), message);
    }

    @Test
    void whereReachesAnyStep() {
        options.where.put("Action Name", "Pre Shear");
        assertEquals("Pre Shear", used(read(EXPORTS.resolve("kinexus.csv"))));
        assertEquals(List.of(), warnings);
    }

    @Test
    void holdsAloneMakeACurveWithAWarning() throws IOException {
        String hold = "[step]\nPeak hold - %d\nShear rate,Viscosity\n%d,1\n";
        Path file = Files.writeString(folder.resolve("holds.csv"), hold.formatted(1, 10) + hold.formatted(2, 20));
        assertEquals(2, read(file).curve().size());
        assertTrue(warnings.get(0).startsWith("no step is a flow sweep"), warnings.toString());
    }

    private CurveReader.Reading read(Path file) {
        return CurveReader.read(file, options, warnings::add);
    }

    private static String used(CurveReader.Reading reading) {
        return reading.steps().stream()
                .filter(StepChoice.Entry::used)
                .map(StepChoice.Entry::name)
                .collect(Collectors.joining("; "));
    }
}
