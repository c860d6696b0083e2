package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("validation")
class MeshFilesTest {
    private static final String SQUARE = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $Nodes
            4
            1 0 0 0
            2 2 0 0
            3 2 2 0
            4 0 2 0
            $EndNodes
            $Elements
            2
            1 1 2 7 1 1 2
            2 3 2 1 1 1 2 3 4
            $EndElements
            """;

    @TempDir
    Path scratch;

    @Test
    void meshDescribesAFile() throws IOException {
        Path file = Files.writeString(scratch.resolve("square.msh"), SQUARE);
        JsonObject facts = JsonParser.parseString(
                        Invocation.of("mesh", file, "--json").succeeded().out())
                .getAsJsonObject();
        assertEquals(2, facts.get("dimension").getAsInt());
        assertEquals(1, facts.get("cells").getAsInt());
        assertEquals(4, facts.get("volume").getAsDouble(), 1e-14);
        assertEquals(JsonParser.parseString("{\"7\": 1, \"untagged\": 3}"), facts.get("boundaries"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3 2 2 0; 3 0.2 0.2 0; inverted
            3 2 2 0; 3 2 0 0; degenerate
            (?s)3 2 2 0.*; 3 2; ends
            (?m)^4$; 4000000000; 4000000000
            """)
    void badMeshesAreRefusedInASmallHeap(String pattern, String replacement, String message) throws Exception {
        Path mesh = Files.writeString(scratch.resolve("bad.msh"), SQUARE.replaceFirst(pattern, replacement));
        Path out = scratch.resolve("out");
        try (Child child = new Child(
                scratch, "", "run", Inputs.TINY, "--out", out, "--set=mesh.box=", "--set=mesh.file=" + mesh)) {
            child.finish().ended(2, "bad.msh", message);
        }
        assertFalse(Files.exists(out));
    }

    /** Simple shear solves the equations for every law, and the elements hold it exactly. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            gridap_turekhron_tri3_v41; 1, 0.3; mesh.region=fluid
            nek_channel_quad9_v22; 0.1, 0.4; ''
            petsc_channel_quad4_v22; 0.1, 0.04; ''
            petsc_cube_tet4_v41bin; 0.3, 0.4, 0.6; ''
            petsc_sector_hex20_v41; 1.3, 0.6, 0.2; ''
            pyfr_couette_mixed_v22; 0.1, 0.4; mesh.periodic=[['periodic_0_l','periodic_0_r']]
            pyfr_vortex_quad4_v22; 0.1, 0.4; mesh.periodic=[['periodic_0_l','periodic_0_r']]
            """)
    void aShearFlowIsSolvedOnOtherProjectsMeshes(String name, String at, String assignments) throws IOException {
        String[] point = at.split(",", -1);
        Path file = Files.writeString(scratch.resolve("case.toml"), """
                mesh.file = '%s'
                fluid = { law = "power-law", consistency = 50, index = 0.7, regularization = 1e-3 }
                boundary.default = { type = "velocity", value = ["y"%s] }
                time.steady = true
                quantity = { name = "a", type = "probe", at = [%s] }
                """.formatted(
                        Inputs.foreignMesh(name), ", 0".repeat(point.length - 1), at));
        Results results = Results.ofCase(file, scratch.resolve("out"), assignments);
        assertEquals(Double.parseDouble(point[1]), results.quantity("a.u"), 1e-6);
        assertEquals(0, results.quantity("a.v"), 1e-6);
    }
}
