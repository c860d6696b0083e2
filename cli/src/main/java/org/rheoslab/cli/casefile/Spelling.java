package org.rheoslab.cli.casefile;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Words the messages about names that are not known. */
final class Spelling {
    private static final int LONGEST_QUOTE = 120;

    private Spelling() {}

    /** Says that a name is unknown, and offers the nearest known one or, if none is near, all of them. */
    static String unknown(String kind, String name, Collection<String> known) {
        String lower = name.toLowerCase(Locale.ROOT);
        TreeSet<String> sorted = new TreeSet<>(known);
        String remedy = sorted.stream()
                .min(Comparator.comparingInt(candidate -> distance(lower, candidate)))
                .filter(nearest -> distance(lower, nearest) <= (nearest.length() + 1) / 3)
                .map(nearest -> "did you mean " + quoted(nearest) + "?")
                .orElse("use one of " + String.join(", ", sorted));
        return "unknown " + kind + " " + quoted(name) + "; " + remedy;
    }

    /** Returns a user's text in quotes, on one line and cut short. */
    static String quoted(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }
}
