package org.rheoslab.fem.io;

import java.util.function.Supplier;
import org.rheoslab.core.InvalidInputException;

/** The words that the refusals of all formats share. */
final class Faults {
    static final String DAMAGED = "; the file is cut off or damaged, so export or copy it again";

    static final String PYRAMID = "a pyramid, which is not read; mesh with no quadrangles against tetrahedra (in Gmsh,"
            + " no Recombine Surface), or split all cells into tetrahedra with: " + Conversions.TO_TETRAHEDRA;

    private static final int SHOWN_LENGTH = 40;

    private Faults() {}

    static InvalidInputException damaged(String fault) {
        return new InvalidInputException(fault + DAMAGED);
    }

    /** Returns a piece of a file in quotes, short and printable. */
    static String quoted(String text) {
        return '"' + text.substring(0, Math.min(text.length(), SHOWN_LENGTH)).replaceAll("\\p{C}", "?") + '"';
    }

    /** Puts a file's name before the message of any refusal of some work, and into the command that it gives. */
    static <T> T naming(Object file, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    file + ": " + String.valueOf(e.getMessage()).replace(Conversions.FILE, file.toString()), e);
        }
    }
}
