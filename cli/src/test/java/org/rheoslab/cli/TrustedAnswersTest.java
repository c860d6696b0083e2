package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary case files that are easy to get wrong: each gives its exact answer, warns, or is refused. */
class TrustedAnswersTest {
    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            pressure-inlet; ''; 2e-3; Q=1.333333e-4 inlet.p=4
            absolute-pressure; ''; 2e-3; Q=7.03125e-10 c.u=9.375e-6 w=0.015
            absolute-pressure; boundary.left.pressure=10000000.3 boundary.right.pressure=1e7; 2e-3; Q=7.03125e-10 w=0.015
            closed-duct; ''; 1e-6; Q=1 Qin=-1
            uniform-inlet-3d; ''; 1e-6; Q=1
            slip-on-facets; ''; 1e-4; outer.v=1
            pulsatile-pressure-inlet; ''; 1e-3; c.u=0.5856
            ice-regularization; fluid.regularization=1e-16; 2e-3; top.u=7.4909e-7
            """)
    void theAnswerIsRightAndCarriesNoWarning(String name, String assignments, double tolerance, String values)
            throws IOException {
        Results results = Results.ofCase(file(name), out, assignments);

        for (String value : values.split(" ", -1)) {
            String[] pair = value.split("=", 2);
            results.assertQuantity(pair[0], Double.parseDouble(pair[1]), tolerance);
        }
        assertEquals(List.of(), results.warnings());
    }

    @Test
    void aWarningReachesTheTerminalTheSummaryAndTheTopOfTheReport() throws IOException {
        Invocation run =
                Invocation.of("run", file("ice-regularization"), "--out", out).succeeded();
        Results results = new Results(out);

        assertTrue(run.err().contains("warning: regularization: ") && run.out().contains("1 warning"), run.toString());
        assertEquals(List.of("regularization"), results.warnings());
        String report = results.text("report.html");
        assertTrue(report.substring(0, report.indexOf("<table>")).contains("warning, regularization: "));
    }

    @Test
    @Tag("validation")
    void aCavityThatConvergesToAWrongFlowWarns() throws IOException {
        assertEquals(
                List.of("unresolved"),
                Results.ofCase(file("unresolved-cavity"), out, "").warnings());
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
        Path never = out.resolve("never");
        Invocation.of("run", Inputs.inCheckout("cli/src/test/resources/refused/" + name + ".toml"), "--out", never)
                .ended(2, parts.split("\\|"));
        assertFalse(Files.exists(never));
    }

    private static Path file(String name) {
        return Inputs.inCheckout("cli/src/test/resources/faults/" + name + ".toml");
    }
}
