package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CommandLineTest {
    @TempDir
    Path scratch;

    @Test
    void eachCommandsHelpHasAnExampleThatParses() {
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            if (!(command.getCommand() instanceof CommandLine.HelpCommand)) {
                String help = Invocation.of(name, "--help").succeeded().out();
                String example = help.lines()
                        .filter(line -> line.startsWith("  rheoslab " + name))
                        .findFirst()
                        .orElseThrow();
                String[] words = example.substring("  rheoslab ".length()).split(" +");
                assertEquals(
                        name,
                        Main.commandLine()
                                .parseArgs(words)
                                .subcommand()
                                .commandSpec()
                                .name());
            }
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cylinder --p 1; p is 1
            cylinder --delta 0; delta is 0
            cylinder --nu NaN; nu is NaN
            cylinder --end -1; end is -1
            cylinder --steps 0; steps is 0
            cylinder --level 30; memory
            cylinder --levl 2; --level
            cylinder --tangent newton; stress-velocity
            cylinder --threads 0; threads is 0
            cylinder --stop-after -1; --stop-after is -1
            cylinder --resume --overwrite; contradict
            manufactured --cells 5; singular
            manufactured --cells 2000000000; memory
            manufactured --dim 4; dimension is 4
            manufactured --rtol 0,1; --rtol
            run absent.toml; absent.toml
            cylindre; cylinder
            """)
    void refusesBadInputInOneLineAndWritesNothing(String arguments, String message) {
        Path out = scratch.resolve("out");
        Invocation call = Invocation.of(arguments.split(" "), "--out", out).ended(2, message);
        assertEquals(1, call.err().lines().count(), call.err());
        assertFalse(Files.exists(out));
    }

    @Test
    void cylinderStopsAndResumes() throws IOException {
        Object[] command = {"cylinder", "--level", 0, "--end", 0.06, "--steps", 3, "--out", scratch};
        Invocation.of(command, "--stop-after", 2).succeeded();
        Results results = new Results(scratch);
        assertEquals("stopped", results.status());
        assertEquals(2, results.summary("steps").getAsInt());
        assertEquals(
                results.summary("seconds", "solve").getAsDouble(),
                results.summary("profile", "last_step_seconds").getAsJsonArray().asList().stream()
                        .mapToDouble(seconds -> seconds.getAsDouble())
                        .sum(),
                1e-9);

        Invocation.of(command, "--resume", "--threads", 1).succeeded();
        assertEquals("converged", results.status());
        assertEquals(76, results.summary("cells").getAsInt());
        assertTrue(results.summary("profile", "timers", "fgmres", "calls").getAsInt() >= 2);

        JsonObject cycle =
                results.summary("multigrid", "cycles").getAsJsonArray().get(0).getAsJsonObject();
        assertEquals(
                results.summary("dofs"),
                cycle.getAsJsonArray("levels").get(0).getAsJsonObject().get("dofs"));
        assertArrayEquals(
                new double[] {results.column("linear")[2]},
                results.summary("multigrid", "steps").getAsJsonArray().asList().stream()
                        .map(step ->
                                step.getAsJsonObject().getAsJsonArray("cycles").get(0))
                        .mapToDouble(
                                use -> use.getAsJsonObject().get("iterations").getAsInt())
                        .toArray());
        assertEquals(
                results.summary("profile", "timers", "multigrid set-up", "seconds")
                        .getAsDouble(),
                results.summary("multigrid", "setup_seconds").getAsJsonObject().asMap().values().stream()
                        .mapToDouble(JsonElement::getAsDouble)
                        .sum(),
                1e-9);
        assertEquals(
                "step,time,nonlinear,linear,drag,lift",
                results.text("history.csv").lines().findFirst().orElseThrow());
        assertEquals(results.column("drag")[2], results.quantity("drag"));
        assertEquals(4, results.listedFields().size());
        assertTrue(results.files(".png").containsAll(List.of("velocity.png", "pressure.png", "viscosity.png")));
    }

    @Test
    void flagsOverrideThePresetAndErrorsMatchTheReference() throws IOException {
        Invocation.of(
                        "manufactured --cells 4 --delta 1e-15 --preset paper --tangent exact --cip 0".split(" "),
                        "--out",
                        scratch)
                .succeeded();
        Results results = new Results(scratch);
        assertEquals("exact", results.summary("settings", "solver", "tangent").getAsString());
        assertEquals("mass", results.summary("settings", "solver", "norm").getAsString());
        assertEquals(8, results.summary("steps").getAsInt());
        assertEquals(5.970e-1, results.summary("errors", "natural_distance").getAsDouble(), 6e-3);
        assertEquals(5.827e-1, results.summary("errors", "divergence").getAsDouble(), 6e-3);
        assertEquals(2.907e-2, results.summary("errors", "velocity").getAsDouble(), 3e-4);
    }
}
