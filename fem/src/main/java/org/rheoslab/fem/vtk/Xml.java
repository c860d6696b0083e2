package org.rheoslab.fem.vtk;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps any text as text inside XML. */
final class Xml {
    private Xml() {}

    /** Returns an attribute's value in quotes and in ASCII. Characters that XML cannot hold become U+FFFD. */
    static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c >= ' ' && c <= '~' && "<>&\"'".indexOf(c) < 0) {
                quoted.append((char) c);
            } else {
                boolean legal = (c >= ' ' && c < 0xD800) || (c >= 0xE000 && c < 0xFFFE) || c > 0xFFFF;
                quoted.append("&#").append(legal ? c : 0xFFFD).append(';');
            }
        });
        return quoted.append('"').toString();
    }

    /** Undoes {@link #quote}, for what stands between the quotes. */
    static String unquote(String value) {
        return Pattern.compile("&#(\\d{1,6});")
                .matcher(value)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1)))));
    }
}
