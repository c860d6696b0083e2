package org.rheoslab.fem.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;

/** A cursor in an MSH file. It reads the format's {@code int}, {@code size_t} and {@code double}, as text or binary. */
final class MshInput {
    private static final Pattern BINARY_HEADER = Pattern.compile("\\$MeshFormat\\s+\\S+ +1 ");
    private static final int HEADER_BYTES = 4096;
    private static final int MAX_WORD_LENGTH = 400;
    private static final int MAX_DIGITS = 18;

    private final byte[] data;
    private final ByteBuffer buffer;
    private int position;
    private int itemStart;
    private boolean binary;
    private int sizeBytes;

    MshInput(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, HEADER_BYTES), StandardCharsets.ISO_8859_1);
        data = BINARY_HEADER.matcher(head).find() || isAscii(bytes)
                ? bytes
                : TextFiles.decode(bytes, "the file").getBytes(StandardCharsets.UTF_8);
        buffer = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Switches to binary numbers, at the integer 1 that shows their byte order. */
    void startBinary(int bytesOfSize) {
        binary = true;
        sizeBytes = bytesOfSize;
        int one = nextInt();
        if (Integer.reverseBytes(one) == 1) {
            buffer.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw damaged("the mark of the byte order is not 1");
        }
    }

    boolean isBinary() {
        return binary;
    }

    /** Skips white space and returns whether anything follows. */
    boolean hasMore() {
        while (position < data.length && isSpace(data[position])) {
            position++;
        }
        return position < data.length;
    }

    /** Returns the next run of characters without white space. */
    String word() {
        skipWord();
        return new String(data, itemStart, position - itemStart, StandardCharsets.UTF_8);
    }

    /** Returns the rest of the line, trimmed, and moves to the first byte after the line's end. */
    String restOfLine() {
        int start = position;
        while (position < data.length && data[position] != '\n' && (binary || data[position] != '\r')) {
            position++;
        }
        byte[] line = Arrays.copyOfRange(data, start, position);
        position = Math.min(position + 1, data.length);
        return TextFiles.decode(line, "the file").strip();
    }

    void expect(String marker) {
        if (!word().equalsIgnoreCase(marker)) {
            throw unexpected(marker);
        }
    }

    /** Moves past the next occurrence of a marker. */
    void skipPast(String marker) {
        byte[] wanted = marker.getBytes(StandardCharsets.UTF_8);
        for (; position + wanted.length <= data.length; position++) {
            if (data[position] == '$'
                    && Arrays.equals(data, position, position + wanted.length, wanted, 0, wanted.length)) {
                position += wanted.length;
                return;
            }
        }
        throw damaged("the file ends before " + Faults.quoted(marker));
    }

    int nextInt() {
        return binary ? buffer.getInt(take(Integer.BYTES)) : textInt();
    }

    long nextSize() {
        if (!binary) {
            return textLong();
        }
        return sizeBytes == Long.BYTES ? buffer.getLong(take(Long.BYTES)) : Integer.toUnsignedLong(nextInt());
    }

    double nextDouble() {
        if (binary) {
            return buffer.getDouble(take(Double.BYTES));
        }
        String word = word();
        char last = word.charAt(word.length() - 1);
        try {
            if (last == '.' || Character.isDigit(last)) {
                return Double.parseDouble(word);
            }
        } catch (NumberFormatException e) {
            throw unexpected("a number with a decimal point");
        }
        throw unexpected("a number");
    }

    /** Reads an {@code int} that is text in binary files too. */
    int textInt() {
        long value = textLong();
        if (value != (int) value) {
            throw unexpected("a whole number below 2^31");
        }
        return (int) value;
    }

    /** Reads a whole number that is text in binary files too. */
    long textLong() {
        skipWord();
        int first = data[itemStart] == '-' || data[itemStart] == '+' ? itemStart + 1 : itemStart;
        boolean valid = first < position && position - first <= MAX_DIGITS;
        long value = 0;
        for (int i = first; valid && i < position; i++) {
            valid = data[i] >= '0' && data[i] <= '9';
            value = 10 * value + data[i] - '0';
        }
        if (!valid) {
            throw unexpected("a whole number");
        }
        return data[itemStart] == '-' ? -value : value;
    }

    /** Returns a declared count, unless the rest of the file is too short to hold that many items. */
    int count(long declared, String items) {
        if (declared < 0 || declared > data.length - position) {
            throw damaged("it declares " + declared + " " + items + ", and only " + (data.length - position)
                    + " bytes follow");
        }
        return (int) declared;
    }

    InvalidInputException unexpected(String wanted) {
        String found = new String(data, itemStart, position - itemStart, StandardCharsets.UTF_8);
        return damaged("found " + Faults.quoted(found) + " where " + wanted + " belongs");
    }

    InvalidInputException damaged(String fault) {
        return refusal(fault + Faults.DAMAGED);
    }

    /** Returns a refusal that names the place of the item read last. */
    InvalidInputException refusal(String faultAndRemedy) {
        int line = 1;
        for (int i = 0; i < itemStart && !binary; i++) {
            line += data[i] == '\n' || (data[i] == '\r' && data[i + 1] != '\n') ? 1 : 0;
        }
        return new InvalidInputException((binary ? "byte " + itemStart : "line " + line) + ": " + faultAndRemedy);
    }

    private int take(int bytes) {
        itemStart = position;
        if (data.length - position < bytes) {
            throw damaged("the file ends inside a section");
        }
        position += bytes;
        return itemStart;
    }

    private void skipWord() {
        if (!hasMore()) {
            throw damaged("the file ends inside a section");
        }
        itemStart = position;
        while (position < data.length && !isSpace(data[position])) {
            if (++position - itemStart > MAX_WORD_LENGTH) {
                throw unexpected("a word or a number of at most " + MAX_WORD_LENGTH + " characters");
            }
        }
    }

    // Some DOS editors end a file with Ctrl-Z.
    private static boolean isSpace(byte b) {
        return b == ' ' || (b >= '\t' && b <= '\r') || b == 0x1A;
    }

    private static boolean isAscii(byte[] bytes) {
        for (byte b : bytes) {
            if (b <= 0) {
                return false;
            }
        }
        return true;
    }
}
