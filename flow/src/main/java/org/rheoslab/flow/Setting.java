package org.rheoslab.flow;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * One choice of a run, in a form that another process can compare with its own. A function has no text that identifies
 * it, so it is known by samples.
 *
 * @param text what a user is shown
 * @param samples pairs of a value and the size that its round-off is relative to
 */
record Setting(String text, double[] samples) {
    private static final String SEPARATOR = " ~ ";
    private static final double TOLERANCE = 1e-11;

    static Setting of(Object value) {
        return new Setting(value.toString(), new double[0]);
    }

    /** Reads what {@link #encode} wrote. Anything else is text that equals no setting. */
    static Setting decode(String note) {
        int end = note.lastIndexOf(SEPARATOR);
        try {
            return end < 0
                    ? of(note)
                    : new Setting(
                            note.substring(0, end),
                            Arrays.stream(note.substring(end + SEPARATOR.length())
                                            .split(" ", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray());
        } catch (NumberFormatException e) {
            return of(note);
        }
    }

    String encode() {
        return samples.length == 0
                ? text
                : Arrays.stream(samples)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(" ", text + SEPARATOR, ""));
    }

    /** Compares the samples if there are any, so that another wording of the same function is no change. */
    boolean matches(Setting other) {
        if (samples.length != other.samples.length) {
            return false;
        }
        for (int i = 0; i + 1 < samples.length; i += 2) {
            if (Math.abs(samples[i] - other.samples[i]) > TOLERANCE * Math.max(samples[i + 1], other.samples[i + 1])) {
                return false;
            }
        }
        return samples.length > 0 || text.equals(other.text);
    }
}
