package org.rheoslab.fem.io;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A cursor on the keywords and data lines of an Abaqus input file, and of the files that it includes. */
final class AbaqusDeck {
    private static final Set<String> READ_FROM_INPUT = Set.of("INCLUDE", "NODE", "ELEMENT", "NSET", "ELSET");

    private final Path path;
    private final Deque<TextLines> open = new ArrayDeque<>();
    private final Set<Path> included = new HashSet<>();
    private long bytesRead;
    /** Whether the cursor stands on a keyword line that has not been handed out. */
    private boolean pending;

    /** A keyword line. Its name and its parameters' names are in capitals and without spaces. */
    record Keyword(String name, Map<String, String> parameters) {
        String get(String parameter) {
            return parameters.getOrDefault(parameter, "");
        }

        boolean has(String parameter) {
            return parameters.containsKey(parameter);
        }
    }

    AbaqusDeck(byte[] bytes, Path path) {
        this.path = path;
        bytesRead = bytes.length;
        open.add(new TextLines(bytes, "**", ""));
    }

    /** Returns the file that is being read, on its present line. */
    TextLines in() {
        return open.getLast();
    }

    long bytesRead() {
        return bytesRead;
    }

    /** Skips any data lines, and returns the next keyword, or null at the end. */
    @Nullable
    Keyword nextKeyword() {
        boolean data = true;
        while (data) {
            data = nextData();
        }
        if (!pending) {
            return null;
        }
        pending = false;
        return keyword();
    }

    /** Moves to the next line, and returns whether it has data of the present keyword. */
    boolean nextData() {
        while (!pending) {
            if (!in().advance()) {
                if (open.size() == 1) {
                    return false;
                }
                open.removeLast();
            } else if (!in().line().startsWith("*")) {
                return true;
            } else if (canonical(fields(in().line()).get(0)).equals("*INCLUDE")) {
                keyword();
            } else {
                pending = true;
            }
        }
        return false;
    }

    /** Returns the fields of the present line. */
    List<String> fields() {
        return fields(in().line());
    }

    /** Splits at the commas that are not in quotes, and drops the quotes and any empty fields at the end. */
    private static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || (line.charAt(end) == ',' && !quoted)) {
                fields.add(line.substring(start, end).replace("\"", "").strip());
                start = end + 1;
            } else if (line.charAt(end) == '"') {
                quoted = !quoted;
            }
        }
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    /** Reads the keyword line at the cursor with its continuation lines, and opens the file that it names. */
    private Keyword keyword() {
        List<String> fields = fields();
        while (in().line().endsWith(",") && in().nextLineMatches(line -> !line.startsWith("*") && isParameter(line))) {
            in().advance();
            fields.addAll(fields());
        }
        Map<String, String> parameters = new HashMap<>();
        for (String field : fields.subList(1, fields.size())) {
            String[] parts = field.split("=", 2);
            parameters.put(canonical(parts[0]), parts.length > 1 ? parts[1].strip() : "");
        }
        Keyword keyword = new Keyword(canonical(fields.get(0)).substring(1), parameters);
        if (keyword.has("INPUT") && READ_FROM_INPUT.contains(keyword.name)) {
            include(keyword.get("INPUT"));
        }
        return keyword;
    }

    private static boolean isParameter(String line) {
        return line.contains("=") || Set.of("GENERATE", "INTERNAL", "UNSORTED").contains(canonical(line));
    }

    private void include(String name) {
        Path file = FileBytes.namedIn(path, name);
        if (!included.add(file)) {
            throw in().refusal(Faults.quoted(name) + " is included a second time; include each file once");
        }
        byte[] bytes = Faults.naming(name, () -> FileBytes.gunzipped(FileBytes.read(file)));
        bytesRead += bytes.length;
        FileBytes.requireUnpackable(bytesRead, bytesRead);
        open.add(new TextLines(bytes, "**", name + ": "));
    }

    private static String canonical(String word) {
        return String.join("", TextLines.words(word)).toUpperCase(Locale.ROOT);
    }
}
