package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.cli.casefile.CaseFile;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.solver.StopReason;
import org.rheoslab.flow.Simulation;
import org.rheoslab.flow.Warning;
import org.rheoslab.nonlinear.law.LawKind;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Compares the manual's names and defaults with the code's. The keys are learnt as a user would, from a refusal. */
class ManualNamesTest {
    private static final ManualPage CASE_FILE = ManualPage.named("case-file.md");
    private static final ManualPage COMMAND_LINE = ManualPage.named("command-line.md");
    private static final ManualPage LAWS = ManualPage.named("laws.md");

    /** It is too far from every name for the refusal to suggest one, so that lists them all. */
    private static final String UNKNOWN = "qqqqqqqqqqqqqqqq";

    /** It has the tables that have defaults, and leaves those keys out. */
    private static final String WITHOUT_DEFAULTS = Snippets.completed("""
            [heat]
            conductivity = 1
            capacity = 1
            [boundary.left]
            type = "flow-rate"
            value = 1
            [boundary.right]
            type = "windkessel"
            proximal = 1
            [boundary.top]
            type = "wall-slip"
            friction = 1
            [time]
            end = 2
            step = 1
            [adapt]
            tolerance = 0.1
            [solver]
            error_tolerance = 0
            [[quantity]]
            name = "a"
            type = "dissipation"
            [[profile]]
            name = "a"
            from = [0, 0]
            to = [1, 1]
            """);

    @TempDir
    Path folder;

    @Test
    void everyTableAndKeyIsDocumentedAndNoOther() throws IOException {
        Set<String> tables = new TreeSet<>();
        for (String heading : tableHeadings()) {
            tables.add(tableName(heading).split("\\.", -1)[0]);
            if (heading.equals("`[constants]`")) {
                continue;
            }
            ManualPage section = CASE_FILE.section(heading);
            Set<String> keys = keysOf(heading);
            Set<String> unknown = new TreeSet<>(section.names("key"));
            unknown.addAll(section.names("keys"));
            for (String inner : section.headings()) {
                unknown.removeAll(inner.startsWith("`[") ? keysOf(inner) : Set.of());
            }
            assertEquals(Set.of(), unknown, heading + " does not have these keys");
            String spans = ManualPage.codeSpans(section.text())
                    + (heading.contains("fluid") ? LAWS.names("keys") : "").toString();
            keys.removeAll(ManualPage.matches("\\w+", spans, 0));
            assertEquals(Set.of(), keys, heading + " leaves out these keys");
        }
        assertEquals(offeredFor("[" + UNKNOWN + "]\n"), tables);
    }

    @Test
    void everyChoiceIsDocumentedAndNoOther() throws IOException {
        String choice = " = \"" + UNKNOWN + "\"\n";
        assertEquals(offeredFor("[fluid]\nlaw" + choice), Set.copyOf(LAWS.names("`law`")));
        assertEquals(
                offeredFor("[boundary.left]\ntype" + choice),
                Set.copyOf(CASE_FILE.section("`[boundary.NAME]`").names("`type`")));
        assertEquals(
                offeredFor("[[quantity]]\nname = \"a\"\ntype" + choice),
                Set.copyOf(CASE_FILE.section("`[[quantity]]`").names("`type`")));
        for (Map<String, String> row : CASE_FILE.section("`[solver]`").rows("key")) {
            if (row.get("default").matches("`[a-z-]+`")) {
                Set<String> choices = offeredFor("[solver]\n" + row.get("key").replace("`", "") + choice);
                assertEquals(choices, Set.copyOf(ManualPage.codeSpans(row.get("default") + row.get("meaning"))));
            }
        }
        for (Map<String, String> row : LAWS.rows("`law`")) {
            String law = row.get("`law`").replace("`", "");
            if (!law.equals("formula")) {
                List<String> keys = LawKind.named(law).forms().stream()
                        .flatMap(List::stream)
                        .distinct()
                        .toList();
                assertEquals(keys, ManualPage.codeSpans(row.get("keys")));
            }
        }
    }

    @Test
    void givingEveryKeyItsDocumentedDefaultChangesNothing() throws IOException {
        List<String> defaults = new ArrayList<>();
        for (String heading : tableHeadings()) {
            for (Map<String, String> row : CASE_FILE.section(heading).rows("default")) {
                for (String key : ManualPage.codeSpans(row.get("key"))) {
                    literal(row.get("default"))
                            .ifPresent(value -> defaults.add(pathOf(tableName(heading), key) + "=" + value));
                }
            }
        }
        assertTrue(defaults.size() > 25, defaults.toString());
        Path file = Files.writeString(folder.resolve("defaults.toml"), WITHOUT_DEFAULTS);
        assertIterableEquals(meaning(file, List.of()), meaning(file, defaults));
    }

    @Test
    void everyFlagIsDocumentedAndNoOther() throws IOException {
        Set<String> flags = new TreeSet<>();
        Main.commandLine().getSubcommands().forEach((name, command) -> {
            assertTrue(name.equals("help") || COMMAND_LINE.text().contains("`rheoslab " + name), name);
            command.getCommandSpec().options().forEach(option -> flags.add(option.longestName()));
        });
        Set<String> documented = new TreeSet<>();
        for (String page : List.of("command-line.md", "studies.md", "laws.md", "rheometer-files.md")) {
            documented.addAll(ManualPage.matches(
                    "(?<![\\w-])--[a-z][a-z-]*", ManualPage.named(page).text(), 0));
        }
        assertEquals(flags, documented);
    }

    @Test
    void theDefaultsOfFlagsAreTheCodes() {
        for (String command : List.of("cylinder", "manufactured", "bench")) {
            CommandSpec spec = Main.commandLine().getSubcommands().get(command).getCommandSpec();
            List<Map<String, String>> rows = COMMAND_LINE.rows("`" + command + "`");
            assertFalse(rows.isEmpty());
            for (Map<String, String> row : rows) {
                literal(row.get("`" + command + "`")).ifPresent(value -> {
                    OptionSpec option = spec.findOption(flagOf(row));
                    assertEquals(
                            option.<Number>getValue().doubleValue(),
                            Double.parseDouble(value),
                            command + " " + flagOf(row));
                });
            }
        }
        for (String preset : List.of("--preset default", "--preset paper")) {
            List<Map<String, String>> rows = COMMAND_LINE.rows("`" + preset + "`");
            assertFalse(rows.isEmpty());
            for (Map<String, String> row : rows) {
                literal(row.get("`" + preset + "`"))
                        .map(value -> preset + " " + flagOf(row) + " " + value)
                        .ifPresent(flags -> assertEquals(method(preset), method(flags), flags));
            }
        }
    }

    @Test
    void everyWarningAndFailureIsDocumented() throws IllegalAccessException {
        Set<String> codes = new TreeSet<>();
        for (Field constant : Warning.class.getFields()) {
            codes.add((String) constant.get(null));
        }
        ManualPage page = ManualPage.named("warnings.md");
        assertEquals(codes, new TreeSet<>(page.names("code")));
        List<String> messages = page.rows("the message says").stream()
                .map(row -> row.get("the message says"))
                .toList();
        Stream.of(
                        StopReason.ITERATION_LIMIT,
                        StopReason.NOT_FINITE,
                        StopReason.LINEAR_SOLVE_FAILED,
                        StopReason.LINE_SEARCH_FAILED)
                .forEach(reason -> assertTrue(messages.contains(reason.description()), reason.description()));
    }

    /** Returns what a case means: its settings, its initial flow, and how a checkpoint describes its equations. */
    private static List<Object> meaning(Path file, List<String> changes) {
        CaseFile read = CaseFile.read(file, changes, warning -> {});
        try (Simulation simulation = read.simulation().threads(1).build()) {
            return List.of(
                    read.settings().get("solver"),
                    read.checkpointEvery(),
                    read.outputs().toString(),
                    Arrays.toString(simulation.field().coefficients()),
                    simulation.problem().mesh().volume(),
                    simulation.problem().cornerAngle(),
                    Stream.of("equations", "method", "columns")
                            .map(simulation.checkpoint()::notes)
                            .toList());
        }
    }

    private static String pathOf(String table, String key) {
        return switch (table) {
            case "quantity", "profile" -> table + ".0." + key;
            case "boundary.NAME" ->
                switch (key) {
                    case "profile" -> "boundary.left." + key;
                    case "exponent", "value" -> "boundary.top." + key;
                    case "pressure" -> "boundary.default." + key;
                    default -> "boundary.right." + key;
                };
            default -> table + "." + key;
        };
    }

    private static Map<String, Object> method(String flags) {
        return CommandLine.populateCommand(new PaperOptions(1.5, 1e-5, 1e-2), flags.split(" ", -1))
                .method()
                .settings();
    }

    private static String flagOf(Map<String, String> row) {
        return ManualPage.matches("--[a-z-]+", row.get("flag"), 0).get(0);
    }

    /** Returns a table's cell if it is one number or one word of code. */
    private static Optional<String> literal(String cell) {
        return Optional.of(cell)
                .filter(text -> text.matches("[\\d.]+(e-\\d+)?|`[a-z-]+`"))
                .map(text -> text.replace("`", ""));
    }

    private static List<String> tableHeadings() {
        return CASE_FILE.headings().stream()
                .filter(heading -> heading.startsWith("`["))
                .toList();
    }

    private static String tableName(String heading) {
        return heading.replaceAll("[`\\[\\]]", "");
    }

    private Set<String> keysOf(String heading) throws IOException {
        return offeredFor(heading.replace("`", "").replace("NAME", "left") + "\n" + UNKNOWN + " = 1\n");
    }

    /** Returns the names that are offered in place of the unknown one. */
    private Set<String> offeredFor(String toml) throws IOException {
        Path file = Files.writeString(folder.resolve("unknown.toml"), Snippets.completed(toml));
        String message = assertThrows(InvalidInputException.class, () -> CaseFile.read(file, List.of(), warning -> {}))
                .getMessage();
        List<String> offers = ManualPage.matches(UNKNOWN + "\"; use one of (.*)", message, 1);
        assertEquals(1, offers.size(), message);
        return new TreeSet<>(List.of(offers.get(0).split(", ", -1)));
    }
}
