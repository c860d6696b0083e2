package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeshFormatsTest {
    private static final Path FILES = Inputs.inCheckout("fem/src/test/resources/org/rheoslab/fem/io");
    private static final String FORMULAS = """
            boundary = [
                { name = "in", where = "y < 1e-9" }, { name = "out", where = "x < 1e-9" }, { name = "rest", where = "1" }]
            """;

    @TempDir
    Path scratch;

    private int runs;

    @Test
    void meshTakesFacesAndFormulas() {
        Path mesh = FILES.resolve("vtk-mixed1-raw.vtu");
        Invocation call = Invocation.of(
                        "mesh",
                        mesh,
                        "--json",
                        "--faces",
                        FILES.resolve("vtk-mixed1/mesh-surfaces"),
                        "--boundary",
                        "floor=z == 0",
                        "--boundary",
                        "lid=z == 0 or z == 2")
                .succeeded();
        JsonObject facts = JsonParser.parseString(call.out()).getAsJsonObject();
        assertEquals("VTU", facts.get("format").getAsString());
        assertEquals(
                JsonParser.parseString("{inlet: 14, outlet: 14, wall: 72, floor: 30, lid: 18}"),
                facts.get("boundaries"));
        Invocation.of("mesh", mesh, "--boundary", "a=z < 0").ended(2, "z < 0", "no outer face");
        Invocation.of("mesh", mesh, "--boundary", "a=t < 1").ended(2, "cannot be read");
        Invocation.of("mesh", mesh, "--tags", "a").ended(2, "CellEntityIds");
    }

    @Test
    @Tag("validation")
    void oneFlowIsTheSameFromEveryFormat() throws IOException {
        Results expected = bend("gmsh-mixed1.msh", "", "inlet", "outlet");
        assertTrue(expected.quantity("rate") > 0.01);
        Path faces = FILES.resolve("vtk-mixed1/mesh-surfaces");
        for (Results results : List.of(
                bend("gmsh-mixed1.su2", "", "inlet", "outlet"),
                bend("meshio-mixed1.inp", "", "inlet", "outlet"),
                bend("meshio-mixed1.meshb", "", "1", "2"),
                bend("vtk-mixed1-base64.vtu", "tags = 'CellEntityIds'", "1", "2"),
                bend("meshio-mixed1-zlib.vtu", "faces = '" + faces + "'", "inlet", "outlet"),
                bend("meshio-mixed1.mesh", FORMULAS, "in", "out"))) {
            for (String quantity : List.of("rate", "a.u", "a.p")) {
                assertEquals(1, results.quantity(quantity) / expected.quantity(quantity), 1e-6, quantity);
            }
        }
    }

    /** Sommerfeld's load on a long bearing is {@code 12 pi mu U R^2 e / (c^2 (2 + e^2) sqrt(1 - e^2))}. */
    @Test
    @Tag("validation")
    void aBearingWithSeveralCellsAcrossCarriesItsLoad() throws IOException {
        Path file =
                Files.writeString(scratch.resolve("bearing.toml"), """
                fluid = { law = "newtonian", viscosity = 1, density = 1e-3 }
                boundary.journal = { type = "velocity", value = ["-y", "x"] }
                boundary.bearing.type = "no-slip"
                time.steady = true
                quantity = { name = "load", type = "force", boundary = "journal" }
                [mesh]
                file = '%s'
                refine = 2
                curve = [
                    { boundary = "journal", circle = { center = [0, 0], radius = 1 } },
                    { boundary = "bearing", circle = { center = [0.0016, 0], radius = 1.002 } }]
                """.formatted(FILES.resolve("bearing-order1.msh")));
        double load = Results.ofCase(file, scratch.resolve("out"), "").quantity("load.y");
        assertEquals(1, Math.abs(load) / (12 * Math.PI * 0.8 / (4e-6 * 2.64 * 0.6)), 0.01);
    }

    private Results bend(String mesh, String keys, String inlet, String outlet) throws IOException {
        Path file = Files.writeString(
                scratch.resolve("case.toml"), """
                fluid = { law = "carreau", viscosity_zero = 1, time_constant = 1, index = 0.7 }
                boundary.%3$s = { type = "outflow", pressure = 3 }
                boundary.%4$s.type = "outflow"
                boundary.default.type = "no-slip"
                time.steady = true
                quantity = [
                    { name = "rate", type = "flow-rate", boundary = "%4$s" },
                    { name = "a", type = "probe", at = [1.6, 1.7, 0.7] }]
                [mesh]
                file = '%1$s'
                %2$s
                """.formatted(FILES.resolve(mesh), keys, inlet, outlet));
        Path out = scratch.resolve("out" + runs++);
        Invocation.of("run", file, "--out", out, "--threads", 1, "--no-report").succeeded();
        return new Results(out);
    }
}
