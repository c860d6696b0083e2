package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimatedRunTest {
    private static final String CASE = """
            [mesh]
            box = { from = [0, 0], to = [1, 1], cells = [4, 4] }
            [fluid]
            law = "bingham"
            yield_stress = 1
            viscosity = 1
            regularization = 0.1
            [boundary.top]
            type = "velocity"
            value = ["sin(pi * x)^2", 0]
            [boundary.default]
            type = "no-slip"
            [time]
            steady = true
            [[quantity]]
            name = "energy"
            type = "kinetic-energy"
            [[quantity]]
            name = "yielded"
            type = "yielded-fraction"
            """;

    @TempDir
    Path folder;

    @Test
    void anEstimateIsPrintedAndReportedAndAnAdaptiveRunConfirmsItAcrossAKill() throws IOException {
        Results coarse = new Results(folder.resolve("coarse"));
        String printed = run(coarse, "output.estimate=true").succeeded().out();
        assertTrue(printed.matches("(?s).*energy = \\S+ ± \\S+ \\(regularization adds .*"), printed);
        assertTrue(printed.contains("(error not estimated)"), printed);
        assertFalse(coarse.summary("estimates").getAsJsonObject().has("yielded"));
        assertTrue(coarse.warnings().contains("not-estimated"));
        assertTrue(coarse.text("report.html").contains("Estimated errors"));
        assertTrue(Files.exists(coarse.folder().resolve("error.png")));

        Results whole = new Results(folder.resolve("whole"));
        run(whole, "adapt.tolerance=1e-3", "--no-report").succeeded();
        assertTrue(whole.summary("estimates", "energy").getAsDouble() <= 1e-3 * whole.quantity("energy"));
        double effectivity = coarse.summary("estimates", "energy").getAsDouble()
                / Math.abs(coarse.quantity("energy") - whole.quantity("energy"));
        assertTrue(effectivity > 0.5 && effectivity < 2, "the estimate over the error is " + effectivity);

        Results killed = new Results(folder.resolve("killed"));
        run(killed, "adapt.tolerance=1e-3", "--no-report", "--stop-after", 2).succeeded();
        assertEquals("stopped", killed.status());
        run(killed, "adapt.tolerance=1e-3", "--no-report", "--resume").succeeded();
        for (String key : List.of("status", "steps", "dofs")) {
            assertEquals(whole.summary(key), killed.summary(key));
        }
        assertEquals(whole.quantity("energy"), killed.quantity("energy"), 1e-9 * whole.quantity("energy"));
    }

    @Test
    void whatHasNoEstimateIsRefused() throws IOException {
        Results results = new Results(folder.resolve("refused"));
        run(results, "adapt.tolerance=0.1 adapt.quantities=yielded").ended(2, "cannot be adapted to yielded");
        Invocation.of("run", Inputs.TINY, "--out", results.folder(), Invocation.set("output.estimate=true"))
                .ended(2, "output.estimate needs a steady flow");
    }

    private Invocation run(Results results, String assignments, Object... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("case.toml"), CASE);
        return Invocation.of(
                "run", file, "--out", results.folder(), "--threads", 1, Invocation.set(assignments), flags);
    }
}
