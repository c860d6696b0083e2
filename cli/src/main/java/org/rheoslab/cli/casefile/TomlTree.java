package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Turns TOML text, and {@code --set} flags on top of it, into a {@link Table} whose values know their origin. */
final class TomlTree {
    private static final int MAX_NESTING = 16;
    private static final TomlParseOptions OPTIONS =
            TomlParseOptions.sourceless().withMaxNestingDepth(MAX_NESTING);

    private TomlTree() {}

    static Table parse(String file, String text) {
        // TOML does not take the no-break spaces that come with pasted text.
        String clean = text.replace('\u00a0', ' ');
        TomlParseResult parsed = attempt(clean);
        if (parsed == null) {
            // The parser throws a little after the fault, which it lists if it is stopped sooner.
            int fatal = firstFatalLine(clean);
            parsed = attempt(String.join("\n", clean.lines().limit(fatal - 1L).toList()));
            if (parsed == null || !parsed.hasErrors()) {
                throw new InvalidInputException(
                        file + " line " + fatal + " is not valid TOML: check its commas, brackets and braces");
            }
        }
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            int number = error.position().line();
            String line = clean.lines().skip(number - 1L).findFirst().orElse("");
            throw new InvalidInputException(file + " line " + number + " is not valid TOML: "
                    + Spelling.quoted(line.strip()) + ": " + remedy(line, error));
        }
        return convert(
                        parsed,
                        file,
                        "",
                        new Constants(),
                        position -> position == null ? file : file + " line " + position.line())
                .table();
    }

    /** Applies {@code KEY=VALUE}. A value that is not TOML is text, and an empty one removes the key. A constant may go by its bare name. */
    static void set(Table root, String flag, String assignment) {
        String origin = flag + " " + Spelling.quoted(assignment);
        String[] sides = assignment.split("=", 2);
        List<String> path = sides.length == 2 ? path(sides[0]) : List.of();
        if (path.isEmpty() || path.size() > MAX_NESTING) {
            throw new InvalidInputException(origin + ": write KEY=VALUE with a dotted key, as in time.step=0.01");
        }
        if (path.size() == 1
                && root.find(path.get(0)).isEmpty()
                && root.optionalTable("constants").find(path.get(0)).isPresent()) {
            path = List.of("constants", path.get(0));
        }
        Value parent = root.asValue();
        for (String name : path.subList(0, path.size() - 1)) {
            parent = child(parent, name, origin);
        }
        if (!(parent.content() instanceof Table table)) {
            throw new InvalidInputException(origin + ": " + parent.key() + " is not a table; set it as a whole");
        }
        String name = path.get(path.size() - 1);
        String text = sides[1].strip();
        if (!text.isEmpty()) {
            TomlParseResult parsed = attempt("value = " + text);
            Object value = parsed == null || parsed.hasErrors() || parsed.size() != 1 ? text : parsed.get("value");
            table.entries().put(name, convert(value, origin, table.keyOf(name), table.constants(), position -> origin));
        } else if (table.entries().remove(name) == null) {
            throw new InvalidInputException(origin + ": the case has no such key to remove; give a value");
        }
    }

    /** Returns null where the parser throws instead of listing an error, as for {@code a = { b = , }}. */
    private static @Nullable TomlParseResult attempt(String text) {
        try {
            return Toml.parse(text, OPTIONS);
        } catch (RuntimeException e) {
            return null;
        }
    }

    /** Finds by bisection how many lines it takes to make the parser throw. */
    private static int firstFatalLine(String text) {
        List<String> lines = text.lines().toList();
        int harmless = 0;
        int fatal = lines.size();
        while (fatal - harmless > 1) {
            int middle = (harmless + fatal) / 2;
            if (attempt(String.join("\n", lines.subList(0, middle))) == null) {
                fatal = middle;
            } else {
                harmless = middle;
            }
        }
        return fatal;
    }

    private static List<String> path(String dottedKey) {
        try {
            return Toml.parseDottedKey(dottedKey.strip());
        } catch (IllegalArgumentException e) {
            return List.of();
        }
    }

    /** Steps into a table, which is made if need be, or to the entry of a list with a given number. */
    private static Value child(Value parent, String name, String origin) {
        if (parent.content() instanceof Table table) {
            return table.entries()
                    .computeIfAbsent(name, absent -> new Table(origin, table.keyOf(name), table.constants()).asValue());
        }
        List<Value> items = parent.content() instanceof List ? parent.list() : List.of();
        return items.stream()
                .filter(item -> item.key().equals(parent.key() + "." + name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(origin + ": " + parent.key() + " has no entry "
                        + Spelling.quoted(name) + "; the entries of a list are numbered from 0"));
    }

    private static Value convert(
            @Nullable Object node,
            String origin,
            String key,
            Constants constants,
            Function<@Nullable TomlPosition, String> place) {
        if (node instanceof TomlTable source) {
            Table table = new Table(origin, key, constants);
            for (String name : source.keySet()) {
                List<String> path = List.of(name);
                String at = place.apply(source.inputPositionOf(path));
                table.entries().put(name, convert(source.get(path), at, table.keyOf(name), constants, place));
            }
            return table.asValue();
        } else if (node instanceof TomlArray source) {
            List<Value> items = new ArrayList<>();
            for (int i = 0; i < source.size(); i++) {
                items.add(convert(
                        source.get(i), place.apply(source.inputPositionOf(i)), key + "." + i, constants, place));
            }
            return new Value(origin, key, items, constants);
        }
        return new Value(origin, key, Objects.requireNonNull(node), constants);
    }

    private static String remedy(String line, TomlParseError error) {
        if (line.matches("[^#]*[\u201c\u201d\u201e\u2018\u2019].*")) {
            return "use straight quotes";
        } else if (line.matches("[^#\\[{]*=\\s*-?\\d+,\\d.*")) {
            return "write decimals with a point";
        } else if (line.matches("[^#]*\"[^\"]*\\\\.*")) {
            return "write paths with / or in single quotes";
        }
        return String.valueOf(error.getMessage());
    }
}
