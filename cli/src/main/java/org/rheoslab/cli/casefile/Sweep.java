package org.rheoslab.cli.casefile;

import java.util.ArrayList;
import java.util.List;
import org.rheoslab.core.InvalidInputException;

/**
 * The values that one key of a case takes in turn.
 *
 * @param key a dotted key, or a constant's name
 * @param values each as {@code --set} takes it
 */
public record Sweep(String key, List<String> values) {
    static final String FLAG = "--sweep";

    /** Parses {@code KEY=A,B,...}. Commas within brackets or quotes belong to a value. */
    public static Sweep parse(String text) {
        String[] sides = text.split("=", 2);
        List<String> values = sides.length == 2 ? split(sides[1]) : List.of("");
        if (sides[0].isBlank() || values.contains("")) {
            throw new InvalidInputException(FLAG + " " + Spelling.quoted(text)
                    + ": write a key and its values with commas between them, as in fluid.index=1,0.7,0.4");
        }
        return new Sweep(sides[0].strip(), values);
    }

    /** Returns {@code KEY=VALUE}. */
    public String assignment(String value) {
        return key + "=" + value;
    }

    private static List<String> split(String list) {
        List<String> values = new ArrayList<>();
        int start = 0;
        int depth = 0;
        char quote = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == ',' && depth == 0) {
                values.add(list.substring(start, i).strip());
                start = i + 1;
            } else {
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            }
        }
        values.add(list.substring(start).strip());
        return List.copyOf(values);
    }
}
