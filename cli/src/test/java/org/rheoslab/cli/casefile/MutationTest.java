package org.rheoslab.cli.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.rheoslab.cli.json.Json;
import org.rheoslab.core.InvalidInputException;

/** Damaged input gives a result or the library's input error, and nothing else. {@code -Drounds=N} repeats each try. */
class MutationTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 1);
    private static final String BOX = """
            mesh = { box = { from = [0, 0, 0], to = [1, 2, 3], cells = [2, 1, 1] }, refine = 1, periodic = [["left", "right"]] }
            fluid = { law = "bingham", viscosity = 1, yield_stress = 0.5, regularization = 1e-5 }
            boundary.default.type = "no-slip"
            time.steady = true
            quantity = [{ name = "wall", type = "force", boundary = "top" }]
            """;
    private static final Pattern WORD = Pattern.compile("\"[^\"\n]*\"|[\\w.-]+|[\\s\\S]");
    private static final List<String> SPLINTERS = List.of(
            "",
            "0",
            "-1",
            "3",
            "1e308",
            "1e-320",
            "nan",
            "-inf",
            "2147483648",
            "9223372036854775808",
            "true",
            "\"\"",
            "\"x\"",
            "\"1/0\"",
            "[]",
            "[[]]",
            "{}",
            "1979-05-27",
            "07:32:00",
            "[",
            "]",
            "(",
            ")",
            "{",
            "\"",
            "'",
            "\\",
            "=",
            ".",
            ",",
            "#",
            "\n",
            "\0",
            "\ud800",
            "\"\\u0000\"",
            "[".repeat(3000),
            "(".repeat(3000),
            "a.".repeat(3000),
            "^",
            "<");

    @Property(seed = "1", tries = 250, shrinking = ShrinkingMode.OFF)
    void caseFiles(@ForAll Random random) {
        for (int round = 0; round < ROUNDS; round++) {
            String text = mutated(random.nextBoolean() ? CaseFileTest.FULL : BOX, random);
            List<String> assignments =
                    random.nextInt(4) == 0 ? List.of(mutated("quantity.0.scale=2", random)) : List.of();
            resultOrRefusal(text + assignments, () -> {
                CaseFile read = CaseFileTest.parse(text, assignments);
                assertTrue(Json.of(read.settings()).contains("\"law\""));
            });
        }
    }

    @Property(seed = "2", tries = 250, shrinking = ShrinkingMode.OFF)
    void formulas(@ForAll Random random) {
        for (int round = 0; round < ROUNDS; round++) {
            String text = mutated("if(x < 1 and t >= 0, -sqrt(y)^2.5e-1, max(z, pi, erf(1 / atan2(x, y))))", random);
            double[] point = {random.nextGaussian(), random.nextDouble(), 0};
            resultOrRefusal(
                    text,
                    () -> assertTrue(Double.isFinite(Formula.parse("here", text).at(point, 3, 1))));
        }
    }

    private static void resultOrRefusal(String input, Runnable read) {
        try {
            read.run();
        } catch (InvalidInputException refusal) {
            assertEquals(1, refusal.getMessage().lines().count(), refusal.getMessage());
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError crash) {
            throw new AssertionError(input, crash);
        }
    }

    /** Replaces words by splinters or by other words. Numbers and quoted text are hit most, since the result then parses. */
    private static String mutated(String text, Random random) {
        List<String> words =
                WORD.matcher(text).results().map(MatchResult::group).toList();
        String[] result = words.toArray(String[]::new);
        for (int changes = 1 + random.nextInt(2); changes > 0; ) {
            int place = random.nextInt(result.length);
            if (words.get(place).matches("[-\\d\"].*") || random.nextInt(8) == 0) {
                List<String> source = random.nextBoolean() ? SPLINTERS : words;
                result[place] = source.get(random.nextInt(source.size()));
                changes--;
            }
        }
        return String.join("", result);
    }
}
