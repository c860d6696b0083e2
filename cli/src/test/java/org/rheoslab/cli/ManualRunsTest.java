package org.rheoslab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rheoslab.cli.results.Summary;

/** Runs the manual's commands. One whose output is shown runs in full, and must print that output. */
@Tag("validation")
@Isolated("it takes over standard output")
class ManualRunsTest {
    private static final String SMALL_CASE = "cases/channel.toml";

    private static final String NUMBER = "-?\\d+(?:\\.\\d+)?(?:e[-+]\\d+)?";

    @TempDir
    Path folder;

    static List<ManualPage> pages() throws IOException {
        return ManualPage.all().stream()
                .filter(page -> ManualCommand.withTutorials(page).stream().anyMatch(ManualRunsTest::isShort))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theCommandsOfAPageRunInTheirOrder(ManualPage page) throws ReflectiveOperationException {
        for (ManualCommand command : ManualCommand.withTutorials(page)) {
            if (isShort(command)) {
                String output = command.isTutorial() ? runTutorial(command) : run(command);
                if (command.output() != null) {
                    assertAlike(command.output(), output.replace(folder.toString(), "results"), command);
                }
            }
        }
    }

    @Test
    void theKeysOfTheSummaryAreDocumented() throws IOException {
        Invocation.of("manufactured", "--cells=2", "--steps=1", "--no-report", "--out", folder)
                .succeeded();
        Set<Object> keys = new TreeSet<>(Summary.read(folder).keySet());
        assertFalse(keys.isEmpty());
        keys.removeAll(ManualPage.named("results.md").section("`summary.json`").names("key"));
        assertEquals(Set.of(), keys);
    }

    /** The studies and the other cases take long, and have tests of their own. */
    private static boolean isShort(ManualCommand command) {
        return command.name().equals("run")
                ? Set.of(SMALL_CASE, "cases/nozzle.toml")
                        .contains(command.arguments().get(1))
                : !command.name().equals("study");
    }

    /** Unless its output is shown, the small case takes two steps, and any other flow is only set up. */
    private String run(ManualCommand command) {
        List<String> arguments = inPlace(command.arguments());
        if (Set.of("run", "cylinder", "manufactured").contains(command.name())) {
            if (!arguments.contains("--out")) {
                String name = command.name().equals("run")
                        ? Path.of(arguments.get(1)).getFileName().toString()
                        : command.name();
                arguments.add("--out=" + folder.resolve(name.replace(".toml", "")));
            }
            arguments.add("--threads=1");
            if (command.output() == null) {
                arguments.add("--stop-after=" + (command.arguments().contains(SMALL_CASE) ? 2 : 0));
                arguments.add("--no-report");
            }
        }
        return Invocation.of(arguments.toArray()).succeeded().out();
    }

    private String runTutorial(ManualCommand command) throws ReflectiveOperationException {
        assertTrue(Files.exists(Inputs.inCheckout(command.name())), command.toString());
        String type = command.name().replaceAll(".*/java/|\\.java$", "").replace('/', '.');
        List<String> arguments =
                inPlace(command.arguments().subList(1, command.arguments().size()));
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        Locale locale = Locale.getDefault();
        System.setOut(new PrintStream(printed, true, UTF_8));
        Locale.setDefault(Locale.ROOT);
        try {
            Class.forName(type).getMethod("main", String[].class).invoke(null, (Object)
                    arguments.toArray(String[]::new));
        } finally {
            System.setOut(out);
            Locale.setDefault(locale);
        }
        return printed.toString(UTF_8);
    }

    /** Points a command's inputs to the checkout, and its results to the test's folder. */
    private List<String> inPlace(List<String> arguments) {
        List<String> moved = new ArrayList<>();
        for (String word : arguments) {
            moved.add(
                    word.matches("(cases|docs)/.*")
                            ? Inputs.inCheckout(word).toString()
                            : word.replace("results/", folder + "/"));
        }
        return moved;
    }

    /**
     * The words must be the same, and times are ignored. A result may differ by 1e-4 of itself and two units of its last digit. Counts
     * and their means depend on the processor and the threads, and may differ by a quarter.
     * An error, which has two digits, may differ by half.
     */
    private static void assertAlike(String shown, String printed, ManualCommand command) {
        String message = command + " shows\n" + shown + "but prints\n" + printed;
        List<String> texts = List.of(shown, printed).stream()
                .map(text -> text.replaceAll(NUMBER + " s\\b", "").replaceAll("\\.\\d+(?= nonlinear| cycles)", ""))
                .toList();
        assertEquals(words(texts.get(0)), words(texts.get(1)), message);
        List<String> expected = ManualPage.matches(NUMBER, texts.get(0), 0);
        List<String> actual = ManualPage.matches(NUMBER, texts.get(1), 0);
        for (int i = 0; i < expected.size(); i++) {
            BigDecimal value = new BigDecimal(expected.get(i));
            double size = Math.abs(value.doubleValue());
            double allowed = expected.get(i).matches("\\d+")
                    ? size / 4
                    : 1e-4 * size + 2 * value.ulp().doubleValue();
            allowed = expected.get(i).matches("\\d\\.\\de.*") ? size / 2 : allowed;
            assertEquals(value.doubleValue(), Double.parseDouble(actual.get(i)), allowed, message);
        }
    }

    private static List<String> words(String text) {
        return ManualPage.matches("\\S+", text.replaceAll(NUMBER, "0"), 0);
    }
}
