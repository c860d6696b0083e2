package org.rheoslab.fem.io;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.rheoslab.core.InvalidInputException;

/**
 * Reads a Medit {@code .meshb} file. Each section has a code and the position of the next one. Reals have 8 bytes from
 * version 2 on, positions from version 3 and integers from version 4.
 */
final class MeditBinary {
    private static final int DIMENSION = 3;
    private static final int VERTICES = 4;
    private static final int END = 54;
    private static final Set<Integer> PYRAMIDS = Set.of(49, 87, 100, 101);
    private static final Set<Integer> OTHER_ELEMENTS = Set.of(46, 47, 88, 89, 90, 91, 92, 93, 96, 97, 98, 99, 102, 103);
    private static final int BEZIER_BASIS = 125;

    private final ByteBuffer in;
    private final MeditParser parser;
    private final int version;

    MeditBinary(byte[] bytes, MeditParser parser) {
        in = inItsOrder(bytes);
        this.parser = parser;
        version = in.getInt(Integer.BYTES);
    }

    /** Such a file begins with the integer 1, which shows its byte order, and its version. */
    static boolean recognises(byte[] bytes) {
        if (bytes.length < 2 * Integer.BYTES) {
            return false;
        }
        ByteBuffer in = inItsOrder(bytes);
        return in.getInt(0) == 1 && in.getInt(Integer.BYTES) >= 1 && in.getInt(Integer.BYTES) <= 4;
    }

    private static ByteBuffer inItsOrder(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(bytes[0] == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    void read() {
        in.position(2 * Integer.BYTES);
        try {
            for (int code = in.getInt(); code != END; code = in.getInt()) {
                long next = version < 3 ? in.getInt() : in.getLong();
                boolean known = readSection(code);
                if (next == 0 && known) {
                    continue;
                } else if (next < in.position() || next > in.limit() || (known && next != in.position())) {
                    throw refusal("section " + code + " does not end where it says" + Faults.DAMAGED);
                }
                in.position((int) next);
            }
        } catch (BufferUnderflowException e) {
            throw refusal("the file ends inside a section" + Faults.DAMAGED);
        }
    }

    /** Returns whether the section was read to its end. */
    private boolean readSection(int code) {
        if (code == DIMENSION) {
            parser.setDimension(in.getInt());
            return true;
        } else if (code == VERTICES) {
            readVertices();
            return true;
        } else if (PYRAMIDS.contains(code) && nextWhole() != 0) {
            throw refusal(MeditParser.PYRAMIDS);
        } else if ((OTHER_ELEMENTS.contains(code) || code == BEZIER_BASIS) && nextWhole() != 0) {
            throw refusal(MeditParser.OTHER_ELEMENTS);
        }
        for (MeditParser.Section section : MeditParser.SECTIONS) {
            if (section.code() == code) {
                NodeOrder order = section.order();
                for (int left = nextWhole(); left > 0; left--) {
                    parser.addElement(order, this::nextWhole);
                }
                return true;
            }
        }
        return false;
    }

    private void readVertices() {
        int axes = parser.startVertices();
        for (int left = nextWhole(); left > 0; left--) {
            for (int axis = 0; axis < 3; axis++) {
                double x = axis >= axes ? 0 : version == 1 ? in.getFloat() : in.getDouble();
                if (!Double.isFinite(x)) {
                    throw refusal("a vertex has the coordinate " + x + Faults.DAMAGED);
                }
                parser.content.coordinates.add(x);
            }
            nextWhole();
        }
    }

    private int nextWhole() {
        long value = version < 4 ? in.getInt() : in.getLong();
        if (value != (int) value) {
            throw refusal("found " + value + " where a whole number below 2^31 belongs" + Faults.DAMAGED);
        }
        return (int) value;
    }

    private InvalidInputException refusal(String faultAndRemedy) {
        return new InvalidInputException("byte " + in.position() + ": " + faultAndRemedy);
    }
}
