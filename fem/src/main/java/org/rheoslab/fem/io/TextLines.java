package org.rheoslab.fem.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;

/** A cursor on the lines of a text file that are neither empty nor comments. Its refusals name the line. */
final class TextLines {
    private static final int MAX_NUMBER_LENGTH = 400;

    private final String text;
    private final String comment;
    private final String file;
    private int position;
    private int number;
    private String line = "";

    /**
     * Starts before the first line.
     *
     * @param comment what a comment line begins with
     * @param file stands before the line's number in messages
     */
    TextLines(byte[] bytes, String comment, String file) {
        // Pasted text brings no-break spaces, and some DOS editors end a file with Ctrl-Z.
        text = TextFiles.decode(bytes, file + "the file").replace('\u00a0', ' ').replace('\u001a', ' ');
        this.comment = comment;
        this.file = file;
    }

    /** Returns the runs of characters without white space. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || line.charAt(end) <= ' ') {
                if (end > start) {
                    words.add(line.substring(start, end));
                }
                start = end + 1;
            }
        }
        return words;
    }

    static boolean startsAsNumber(String word) {
        return !word.isEmpty() && "0123456789+-.".indexOf(word.charAt(0)) >= 0;
    }

    /** Returns the value of a decimal number, also with Fortran's exponent D, or NaN for any other word. */
    static double parseDecimal(String word) {
        if (word.isEmpty() || word.length() > MAX_NUMBER_LENGTH) {
            return Double.NaN;
        }
        char last = word.charAt(word.length() - 1);
        try {
            return last == '.' || Character.isDigit(last)
                    ? Double.parseDouble(word.replace('D', 'e').replace('d', 'e'))
                    : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** Moves to the next line, and returns whether there is one. */
    boolean advance() {
        while (position < text.length()) {
            int end = text.indexOf('\n', position);
            end = end < 0 ? text.length() : end;
            line = text.substring(position, end).strip();
            position = end + 1;
            number++;
            if (!line.isEmpty() && !line.startsWith(comment)) {
                return true;
            }
        }
        line = "";
        return false;
    }

    /** Returns whether there is a next line and it passes a test, without moving to it. */
    boolean nextLineMatches(Predicate<String> test) {
        int oldPosition = position;
        int oldNumber = number;
        String oldLine = line;
        boolean matches = advance() && test.test(line);
        position = oldPosition;
        number = oldNumber;
        line = oldLine;
        return matches;
    }

    /** Returns the line without white space round it. It is empty at the end of the file. */
    String line() {
        return line;
    }

    double decimal(String word) {
        double value = parseDecimal(word);
        if (!Double.isFinite(value)) {
            throw unexpected(word, word.contains(",") ? "a number with a decimal point" : "a finite number");
        }
        return value;
    }

    int whole(String word) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw unexpected(word, "a whole number below 2^31");
        }
    }

    InvalidInputException unexpected(String found, String wanted) {
        return damaged("found " + Faults.quoted(found) + " where " + wanted + " belongs");
    }

    InvalidInputException damaged(String fault) {
        return refusal(fault + Faults.DAMAGED);
    }

    InvalidInputException refusal(String faultAndRemedy) {
        return new InvalidInputException(file + "line " + number + ": " + faultAndRemedy);
    }
}
