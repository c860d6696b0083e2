package org.rheoslab.flow;

import java.util.Map;

/**
 * An error relative to a size of the flow, both summed over the times that were looked at, and where it was worst.
 *
 * @param error the sum of the errors
 * @param size the sum of what they are measured against
 * @param worst the largest single error
 * @param detail what was seen at that time, in words
 */
record Evidence(double error, double size, double worst, String detail) {
    static final Evidence NONE = new Evidence(0, 0, 0, "");

    /** Reads {@link #toText}. A checkpoint without the note has no evidence. */
    static Evidence from(Map<String, String> notes, String name) {
        String[] parts = notes.getOrDefault(name, NONE.toText()).split(" ", 4);
        return new Evidence(
                Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), Double.parseDouble(parts[2]), parts[3]);
    }

    String toText() {
        return error + " " + size + " " + worst + " " + detail;
    }

    Evidence plus(double moreError, double moreSize, String seen) {
        return new Evidence(
                error + moreError, size + moreSize, Math.max(worst, moreError), moreError > worst ? seen : detail);
    }

    double ratio() {
        return size > 0 ? error / size : 0;
    }
}
