package org.rheoslab.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, or a section of one, with the parts of its Markdown that tests check. */
record ManualPage(Path file, String text) {
    static final Path ROOT = Inputs.inCheckout("");

    private static final Pattern CODE = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$|(?<=\n\n)((?:    [^\n]*\n)+)");
    private static final Pattern HEADING = Pattern.compile("(?m)^(#+) (.*)$");

    /** A code block. An indented one has the language {@code shell}. */
    record Block(String language, String code) {
        /** Returns the words of each line, as a shell would split them. */
        List<List<String>> commands() {
            return language.equals("shell")
                    ? code.replace("\\\n", " ").lines().map(Block::words).toList()
                    : List.of();
        }

        private static List<String> words(String line) {
            return matches("'[^']*'|\"[^\"]*\"|\\S+", line.replaceFirst(" #.*", ""), 0).stream()
                    .map(word -> word.replaceAll("^['\"]|['\"]$", ""))
                    .toList();
        }
    }

    static List<ManualPage> all() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(ManualPage::read)
                    .toList();
        }
    }

    static ManualPage named(String name) {
        return read(ROOT.resolve("docs").resolve(name));
    }

    static ManualPage read(Path file) {
        try {
            return new ManualPage(file, Files.readString(file).replace("\r\n", "\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns one group of each match. */
    static List<String> matches(String regex, String text, int group) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(group))
                .toList();
    }

    static List<String> codeSpans(String text) {
        return matches("`([^`]+)`", text, 1);
    }

    List<Block> blocks() {
        return CODE.matcher(text)
                .results()
                .map(match -> match.group(3) != null
                        ? new Block("shell", match.group(3))
                        : new Block(match.group(1), match.group(2)))
                .toList();
    }

    List<String> code(String language) {
        return blocks().stream()
                .filter(block -> block.language.equals(language))
                .map(Block::code)
                .toList();
    }

    String prose() {
        return CODE.matcher(text).replaceAll("");
    }

    List<String> headings() {
        return matches(HEADING.pattern(), prose(), 2);
    }

    /** Returns the anchors that GitHub gives the headings. */
    List<String> anchors() {
        return headings().stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }

    /** Returns the prose from a heading to the next of its level or above. */
    ManualPage section(String heading) {
        String prose = prose();
        Matcher found = HEADING.matcher(prose);
        while (found.find()) {
            if (found.group(2).equals(heading)) {
                int start = found.start();
                Matcher next = Pattern.compile("(?m)^#{1," + found.group(1).length() + "} ")
                        .matcher(prose);
                return new ManualPage(
                        file, prose.substring(start, next.find(found.end()) ? next.start() : prose.length()));
            }
        }
        throw new AssertionError(this + " has no heading " + heading);
    }

    /** Returns the cells, by their columns' headers, in the rows of all tables that have the given header. */
    List<Map<String, String>> rows(String header) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (String table : matches("(?m)(^\\|.*\n)+", prose(), 0)) {
            List<List<String>> lines = table.lines()
                    .map(line -> matches("\\|((?:\\\\\\||[^|])*)(?=\\|)", line, 1).stream()
                            .map(String::strip)
                            .toList())
                    .toList();
            List<String> headers = lines.get(0);
            for (int line = 2; headers.contains(header) && line < lines.size(); line++) {
                Map<String, String> row = new HashMap<>();
                for (int column = 0; column < headers.size(); column++) {
                    row.put(headers.get(column), lines.get(line).get(column));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    /** Returns what stands in code spans under a header. */
    List<String> names(String header) {
        return rows(header).stream()
                .flatMap(row -> codeSpans(row.get(header)).stream())
                .toList();
    }

    @Override
    public String toString() {
        return ROOT.relativize(file).toString();
    }
}
