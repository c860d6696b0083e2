package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A case file with a Windkessel, against its known answer. */
class BoundaryCasesTest {
    @TempDir
    Path out;

    @Test
    void aConstantFlowFillsAWindkesselAcrossAResume() throws IOException {
        String file = "cases/windkessel.toml";
        solved(file, "--stop-after", 7);

        assertEquals(1 + 2 * (1 - Math.exp(-1)), solved(file, "--resume").quantity("outlet"), 1e-5);
    }

    private Results solved(String file, Object... flags) throws IOException {
        Invocation.of("run", Inputs.inCheckout(file), "--out", out, "--threads", 1, "--no-report", flags)
                .succeeded();
        Results results = new Results(out);
        assertEquals(List.of(), results.warnings());
        return results;
    }
}
