package org.rheoslab.cli.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.Main;
import org.rheoslab.nonlinear.law.LawKind;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

class FitCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void matchesTheReferenceFitsOfRheometerData() {
        assertFit("power-law", Map.of("consistency", 0.08038, "index", 0.39335, "rms_log_error", 0.2203));
        assertFit(
                "herschel-bulkley",
                Map.of("yield_stress", 0.018870, "consistency", 0.043215, "index", 0.60447, "rms_log_error", 0.0319));
        assertFit("carreau", Map.of());
        assertTrue(err.toString().contains("do not determine viscosity_zero, time_constant;"), err.toString());
    }

    @Test
    void theTableIsReadyToPasteAndThePlotIsAPicture(@TempDir Path folder) throws IOException {
        Path curve = Files.writeString(folder.resolve("c.csv"), "rate,stress\n1,12\n2,14\n10,30\n50,110\n");
        Path plot = folder.resolve("fit.png");
        assertEquals(0, run("fit", curve.toString(), "--law", "bingham", "--plot", plot.toString()));
        TomlTable fluid = Toml.parse(out.toString()).getTable("fluid");
        LawKind kind = LawKind.named(fluid.getString("law"));
        Map<String, Double> parameters = new HashMap<>();
        kind.keys().forEach(key -> parameters.put(key, ((Number) fluid.get(key)).doubleValue()));
        assertEquals(4, kind.create(parameters).viscosity(5), 1e-5);
        assertEquals("", err.toString());
        assertTrue(ImageIO.read(plot.toFile()).getWidth() > 100);

        assertEquals(2, run("fit", curve.toString(), "--law", "carreau"));
        assertEquals(2, run("fit", curve.toString(), "--law", "bingham", "--plot", curve.toString()));
    }

    @Test
    void bothOutputsNameTheColumnsUnitsAndSteps() {
        String file = ExportsTest.EXPORTS.resolve("sheets.csv").toString();
        assertEquals(0, run("fit", file, "--law", "power-law", "--rate-unit", "as-is"));
        assertEquals(2, Toml.parse(out.toString()).getDouble("fluid.consistency"), 1e-4);
        assertTrue(out.toString().contains("""
                # shear rate: column "Shear rate" taken as it is (--rate-unit)
                # viscosity: column "Viscosity" in P, converted to Pa s by the factor 0.1
                # steps, to choose with --step:
                #   left out  1 "Amplitude sweep - 1" (no flow data)
                #   used      2 "Flow sweep - 2" (flow sweep, 5 points)
                """), out.toString());
        out.getBuffer().setLength(0);
        assertEquals(0, run("fit", file, "--law", "power-law", "--step", "2", "--json"));
        JsonObject fit = JsonParser.parseString(out.toString()).getAsJsonObject();
        assertEquals(
                JsonParser.parseString("{quantity: viscosity, column: Viscosity, unit: P, factor: 0.1}"),
                fit.getAsJsonArray("columns").get(1));
        assertEquals(
                JsonParser.parseString(
                        "{number: 2, name: 'Flow sweep - 2', kind: 'flow sweep', points: 5, used: true}"),
                fit.getAsJsonArray("steps").get(1));
    }

    private void assertFit(String law, Map<String, Double> expected) {
        out.getBuffer().setLength(0);
        assertEquals(0, run("fit", rheometerData().toString(), "--law", law, "--where", "sweep=down", "--json"));
        JsonObject fit = JsonParser.parseString(out.toString()).getAsJsonObject();
        expected.forEach((key, value) -> assertEquals(value, fit.get(key).getAsDouble(), 0.005 * value, key));
    }

    private int run(String... arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments);
    }

    private static Path rheometerData() {
        Optional<Path> file = Stream.iterate(Path.of("").toAbsolutePath(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("shared/flow-curves/rheofit_flow_curve.csv"))
                .filter(Files::exists)
                .findFirst();
        assumeTrue(file.isPresent(), "no folder shared beside the checkout");
        return file.orElseThrow();
    }
}
