package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a call of the command line gave. */
record Invocation(int status, String out, String err) {
    /** Calls the command line in this process. Each argument may be an array of arguments. */
    static Invocation of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(words(arguments).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    static Stream<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(word -> word instanceof Object[] more ? words(more) : Stream.of(word.toString()));
    }

    /** Returns a {@code --set} flag for each of some assignments between spaces. */
    static String[] set(String assignments) {
        return Stream.of(assignments.split(" +"))
                .filter(assignment -> !assignment.isEmpty())
                .map(assignment -> "--set=" + assignment)
                .toArray(String[]::new);
    }

    Invocation succeeded() {
        return ended(0);
    }

    Invocation ended(int expected, String... messageParts) {
        assertEquals(expected, status, err);
        assertFalse(err.contains("\tat "), err);
        for (String part : messageParts) {
            assertTrue(err.contains(part), () -> "no \"" + part + "\" in: " + err);
        }
        return this;
    }
}
