package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cases with known answers, and cases that must be refused, solved with the default settings. */
@Tag("validation")
class SharedCasesTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource({"0.5, 1e-6", "0.2, 1e-10", "1.5, 1e-10"})
    void powerLawChannel(double n, double regularization) throws IOException {
        Results results = solved("power-law-channel", "fluid.index=" + n + " fluid.regularization=" + regularization);
        assertChannel(results, n / (n + 1), 2 * n / (2 * n + 1));
    }

    @Test
    void binghamChannel() throws IOException {
        assertChannel(solved("bingham-channel", ""), 1.0 / 8, 5.0 / 24);
    }

    @Test
    void powerLawPipe() throws IOException {
        Results results = onForeignMesh("power-law-pipe", "nek_pipe_hex27_v22bin", "");
        assertRelative(1.0 / 6, results.quantity("middle.w"), 1e-2);
        assertEquals(List.of(), results.warnings());
        assertRelative(Math.PI / 40, results.quantity("rate"), 1e-2);
        assertRelative(6, results.quantity("upstream.p") - results.quantity("middle.p"), 1e-2);
    }

    @Test
    void pulsingBloodKeepsItsVolume() throws IOException {
        Results results =
                onForeignMesh("blood-past-flag", "gridap_turekhron_tri3_v41", "time.end=0.02 time.tolerance=");
        double[] in = results.column("in");
        double[] out = results.column("out");
        double peak = DoubleStream.of(out).max().orElseThrow();
        assertRelative(0.15 * Math.pow(Math.sin(0.02 * Math.PI), 2) * 0.0041 * 2 / 3, peak, 1e-3);
        for (int step = 0; step < in.length; step++) {
            assertEquals(0, in[step] + out[step], 1e-3 * peak);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            formula-not-finite; "sqrt(x - 0.5)"|not finite|x =
            misspelt-key; "consistancy"|line 7|"consistency"
            net-inflow; closed|0.1666
            no-regularization; regularization|infinite
            probe-outside; far|outside
            too-large; MB of memory|Java has
            uncovered-boundary; left|right|bottom
            unknown-boundary; "lid"|left, right, bottom, top
            """)
    void badCasesAreRefusedBeforeAnythingIsWritten(String name, String parts) {
        Path out = scratch.resolve("out");
        Invocation.of("run", Inputs.inCheckout("cli/src/test/resources/refused/" + name + ".toml"), "--out", out)
                .ended(2, parts.split("\\|"));
        assertFalse(Files.exists(out));
    }

    static void assertRelative(double expected, double actual, double tolerance) {
        assertEquals(expected, actual, tolerance * Math.abs(expected));
    }

    private static void assertChannel(Results results, double centre, double rate) throws IOException {
        assertEquals(List.of(), results.warnings());
        assertRelative(centre, results.quantity("centre.u"), 1e-3);
        assertRelative(rate, results.quantity("rate"), 1e-3);
        assertRelative(1, results.quantity("wall.x"), 1e-3);
        assertRelative(1, results.quantity("shear"), 1e-3);
        double iterations = results.column("nonlinear")[0];
        assertTrue(iterations <= 30, iterations + " nonlinear iterations");
    }

    private Results onForeignMesh(String name, String mesh, String assignments) {
        Path file = Inputs.inCheckout("cli/src/test/resources/foreign-meshes/" + name + ".toml");
        return Results.ofCase(file, scratch, "mesh.file=" + Inputs.foreignMesh(mesh) + " " + assignments);
    }

    private Results solved(String name, String assignments) {
        return Results.ofCase(Inputs.inCheckout("cases/" + name + ".toml"), scratch, assignments);
    }
}
