package org.rheoslab.flow.checkpoint;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;

/** Packs named texts of any number and length into a checkpoint's facts, which are few and short. */
final class Notes {
    /** A fact holds 65,535 bytes, and a character takes up to three. */
    private static final int CHARACTERS_PER_FACT = 20_000;

    private Notes() {}

    static void put(String group, Map<String, String> notes, SortedMap<String, String> facts) {
        parts(group, facts).clear();
        StringBuilder text = new StringBuilder();
        notes.forEach((name, value) ->
                text.append(escape(name)).append('\t').append(escape(value)).append('\n'));
        for (int start = 0; start < text.length(); start += CHARACTERS_PER_FACT) {
            facts.put(
                    String.format(Locale.ROOT, "%s#%03d", group, start / CHARACTERS_PER_FACT),
                    text.substring(start, Math.min(text.length(), start + CHARACTERS_PER_FACT)));
        }
    }

    static Map<String, String> get(String group, SortedMap<String, String> facts) {
        Map<String, String> notes = new LinkedHashMap<>();
        for (String line : String.join("", parts(group, facts).values()).split("\n", -1)) {
            int tab = line.indexOf('\t');
            if (tab >= 0) {
                notes.put(unescape(line.substring(0, tab)), unescape(line.substring(tab + 1)));
            }
        }
        return notes;
    }

    private static SortedMap<String, String> parts(String group, SortedMap<String, String> facts) {
        return facts.subMap(group + "#000", group + "#:");
    }

    private static String escape(String text) {
        return text.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A");
    }

    private static String unescape(String text) {
        return text.replace("%0A", "\n").replace("%09", "\t").replace("%25", "%");
    }
}
