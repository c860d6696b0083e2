package org.rheoslab.core.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.rheoslab.core.InvalidInputException;

/**
 * Reads users' files. Every fault, a missing file included, is an {@link InvalidInputException} that names it.
 *
 * @deprecated Plumbing of the library's readers, which take a path. For your own files use {@link Files#readString}.
 */
@Deprecated
public final class TextFiles {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int SAMPLE_BYTES = 4096;

    /** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> MARKED =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    private TextFiles() {}

    /** Returns the {@linkplain #decode decoded} text of a file of at most {@code mostBytes}. */
    public static String read(Path file, int mostBytes) {
        return decode(readBytes(file, mostBytes), file.toString());
    }

    /** Returns the bytes of a file of at most {@code mostBytes}, for a format that may be binary. */
    public static byte[] readBytes(Path file, int mostBytes) {
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(file + " is a folder; give a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe states no size, so the read is bounded as well.
            if (Files.size(file) <= mostBytes) {
                byte[] bytes = in.readNBytes(mostBytes);
                if (in.read() < 0) {
                    return bytes;
                }
            }
            throw new InvalidInputException(
                    file + " is larger than the limit of " + mostBytes + " bytes; check that it is the right file");
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(file + " does not exist; check the path", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + " may not be read; check its permissions", e);
        } catch (IOException e) {
            throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    /**
     * Decodes by the byte-order mark if there is one; else as UTF-16 if most characters have a zero byte; else as UTF-8
     * if that is valid, and otherwise as Windows-1252. The result has no mark, and its lines end in {@code \n}.
     *
     * @param bytes the content of a file
     * @param source the name of the file, for messages
     */
    public static String decode(byte[] bytes, String source) {
        Optional<Charset> wide = MARKED.stream()
                .filter(charset -> startsWith(bytes, BYTE_ORDER_MARK.getBytes(charset)))
                .findFirst()
                .or(() -> unmarkedUtf16(bytes));
        String text;
        try {
            text = wide.orElse(UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            if (wide.isPresent()) {
                throw new InvalidInputException(
                        source + " begins as " + wide.get() + " but is damaged or cut off; save it again as UTF-8", e);
            }
            text = new String(bytes, WINDOWS_1252);
        }
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException(source + " is not a text file; save or export it as plain text in UTF-8");
        }
        // Files that were joined carry a mark each, and a second conversion to CRLF doubles the CR.
        return text.replace(BYTE_ORDER_MARK, "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length
                && ByteBuffer.wrap(bytes, 0, prefix.length).equals(ByteBuffer.wrap(prefix));
    }

    private static Optional<Charset> unmarkedUtf16(byte[] bytes) {
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int littleEndianVotes = 0;
        for (int pair = 0; pair < pairs; pair++) {
            littleEndianVotes += (bytes[2 * pair + 1] == 0 ? 1 : 0) - (bytes[2 * pair] == 0 ? 1 : 0);
        }
        return Math.abs(littleEndianVotes) > pairs / 4
                ? Optional.of(littleEndianVotes > 0 ? UTF_16LE : UTF_16BE)
                : Optional.empty();
    }
}
