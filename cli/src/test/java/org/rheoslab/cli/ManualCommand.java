package org.rheoslab.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * A call of {@code ./rheoslab} or of a tutorial on a page of the manual.
 *
 * @param arguments those after {@code ./rheoslab}; for a tutorial, its source file and what follows
 * @param output the text block that follows the command, if there is one
 */
record ManualCommand(
        ManualPage page, List<String> arguments, @Nullable String output) {
    /** Returns the calls of {@code ./rheoslab}. */
    static List<ManualCommand> on(ManualPage page) {
        return withTutorials(page).stream()
                .filter(command -> !command.isTutorial())
                .toList();
    }

    static List<ManualCommand> withTutorials(ManualPage page) {
        List<ManualCommand> found = new ArrayList<>();
        List<ManualPage.Block> blocks = page.blocks();
        for (int i = 0; i < blocks.size(); i++) {
            List<List<String>> lines = blocks.get(i).commands();
            for (int line = 0; line < lines.size(); line++) {
                List<String> words = lines.get(line);
                int start = Math.max(words.indexOf("./rheoslab"), words.indexOf("target/launcher/lib/*")) + 1;
                boolean shown = line == lines.size() - 1
                        && i + 1 < blocks.size()
                        && blocks.get(i + 1).language().equals("text");
                if (start > 0) {
                    found.add(new ManualCommand(
                            page,
                            words.subList(start, words.size()),
                            shown ? blocks.get(i + 1).code() : null));
                }
            }
        }
        return found;
    }

    String name() {
        return arguments.get(0);
    }

    boolean isTutorial() {
        return name().endsWith(".java");
    }

    CommandLine.ParseResult parse() {
        return Main.commandLine().parseArgs(arguments.toArray(String[]::new));
    }

    @Override
    public String toString() {
        return page + ": " + String.join(" ", arguments);
    }
}
