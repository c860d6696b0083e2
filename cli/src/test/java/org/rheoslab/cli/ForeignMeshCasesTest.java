package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cases with known answers on other projects' meshes. */
@Tag("validation")
class ForeignMeshCasesTest {
    @TempDir
    Path scratch;

    @Test
    void powerLawPipe() throws IOException {
        Results results = onForeignMesh("power-law-pipe", "nek_pipe_hex27_v22bin", "");
        results.assertQuantity("middle.w", 1.0 / 6, 1e-2);
        assertEquals(List.of(), results.warnings());
        results.assertQuantity("rate", Math.PI / 40, 1e-2);
        assertEquals(6, results.quantity("upstream.p") - results.quantity("middle.p"), 0.06);
    }

    @Test
    void pulsingBloodKeepsItsVolume() throws IOException {
        Results results =
                onForeignMesh("blood-past-flag", "gridap_turekhron_tri3_v41", "time.end=0.02 time.tolerance=");
        double[] in = results.column("in");
        double[] out = results.column("out");
        double peak = DoubleStream.of(out).max().orElseThrow();
        assertEquals(0.15 * Math.pow(Math.sin(0.02 * Math.PI), 2) * 0.0041 * 2 / 3, peak, 1e-3 * peak);
        for (int step = 0; step < in.length; step++) {
            assertEquals(0, in[step] + out[step], 1e-3 * peak);
        }
    }

    private Results onForeignMesh(String name, String mesh, String assignments) {
        Path file = Inputs.inCheckout("cli/src/test/resources/foreign-meshes/" + name + ".toml");
        return Results.ofCase(file, scratch, "mesh.file=" + Inputs.foreignMesh(mesh) + " " + assignments);
    }
}
