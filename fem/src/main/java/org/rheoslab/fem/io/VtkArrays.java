package org.rheoslab.fem.io;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.io.VtkXml.Tag;

/**
 * Decodes the arrays of a VTK XML file: text, base64 or raw, inline or appended, plain or with zlib.
 *
 * <p>Plain binary data follow their length. Compressed data follow the number of blocks, the plain size of a block and of
 * the last one, and the compressed size of each. These are checked against the length that the array must have, before
 * anything is unpacked.
 */
final class VtkArrays {
    private static final Map<String, NumberType> TYPES = Map.ofEntries(
            Map.entry("Int8", new NumberType(1, ByteBuffer::get)),
            Map.entry("UInt8", new NumberType(1, in -> Byte.toUnsignedInt(in.get()))),
            Map.entry("Int16", new NumberType(2, ByteBuffer::getShort)),
            Map.entry("UInt16", new NumberType(2, ByteBuffer::getChar)),
            Map.entry("Int32", new NumberType(4, ByteBuffer::getInt)),
            Map.entry("UInt32", new NumberType(4, in -> (double) Integer.toUnsignedLong(in.getInt()))),
            Map.entry("Int64", new NumberType(8, in -> (double) in.getLong())),
            Map.entry("UInt64", new NumberType(8, in -> (double) in.getLong())),
            Map.entry("Float32", new NumberType(4, ByteBuffer::getFloat)),
            Map.entry("Float64", new NumberType(8, ByteBuffer::getDouble)));

    private final VtkXml file;
    private final ByteOrder order;
    private final String compressor;
    private final int headerBytes;
    private long unpacked;

    private record NumberType(int bytes, ToDoubleFunction<ByteBuffer> reader) {}

    VtkArrays(VtkXml file) {
        this.file = file;
        Tag root = file.root();
        order = root.attribute("byte_order", "").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        compressor = root.attribute("compressor", "");
        headerBytes = root.attribute("header_type", "").endsWith("64") ? Long.BYTES : Integer.BYTES;
    }

    Tag root() {
        return file.root();
    }

    static boolean holdsIntegers(Tag array) {
        return array.attribute("type", "").contains("Int");
    }

    /** Returns the three coordinates of each point of a piece. */
    double[] points(Tag piece) {
        int count = piece.count("NumberOfPoints");
        if (count == 0) {
            return new double[0];
        }
        Tag array = piece.arrays("Points")
                .findFirst()
                .orElseThrow(() -> piece.refusal("the piece has no Points" + Faults.DAMAGED));
        int axes = array.attribute("NumberOfComponents", "3").equals("2") ? 2 : 3;
        double[] values = decimals(array, (long) axes * count);
        double[] points = new double[3 * count];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw damaged(array, "has the coordinate " + values[i]);
            }
            points[i / axes * 3 + i % axes] = values[i];
        }
        return points;
    }

    /** Returns the points of each of the cells that a section of a piece lists, such as {@code Cells} or {@code Polys}. */
    int[][] cells(Tag piece, String section) {
        int count = piece.count("NumberOf" + section);
        if (count == 0) {
            return new int[0][];
        }
        Tag offsets = required(piece, section, "offsets");
        Tag connectivity = required(piece, section, "connectivity");
        int[] ends = wholes(offsets, count);
        for (int cell = 0; cell < count; cell++) {
            if (ends[cell] < (cell == 0 ? 0 : ends[cell - 1])) {
                throw damaged(offsets, "does not ascend");
            }
        }
        int[] points = wholes(connectivity, ends[count - 1]);
        int pointCount = piece.count("NumberOfPoints");
        for (int point : points) {
            if (point < 0 || point >= pointCount) {
                throw damaged(connectivity, "uses point " + point + ", and there are " + pointCount + ", from 0");
            }
        }
        int[][] cells = new int[count][];
        Arrays.setAll(cells, cell -> Arrays.copyOfRange(points, cell == 0 ? 0 : ends[cell - 1], ends[cell]));
        return cells;
    }

    static Tag required(Tag piece, String section, String name) {
        return piece.array(section, name)
                .orElseThrow(() -> piece.refusal("the piece has no " + name + " in its " + section + Faults.DAMAGED));
    }

    /** Returns an array that must hold so many whole numbers. */
    int[] wholes(Tag array, int count) {
        double[] values = decimals(array, count);
        int[] wholes = new int[count];
        for (int i = 0; i < count; i++) {
            wholes[i] = (int) values[i];
            if (wholes[i] != values[i]) {
                throw damaged(array, "has " + values[i] + " where a whole number below 2^31 belongs");
            }
        }
        return wholes;
    }

    private double[] decimals(Tag array, long count) {
        String format = array.attribute("format", "ascii");
        if (format.equals("ascii")) {
            return fromText(array, count);
        }
        NumberType type = TYPES.get(array.attribute("type", ""));
        if (type == null || !(format.equals("binary") || format.equals("appended"))) {
            throw damaged(array, "has an unknown type or format");
        }
        unpacked += count * Double.BYTES;
        FileBytes.requireUnpackable(unpacked, file.bytes().length);
        try {
            ByteSource source = source(array, format);
            int size = (int) (count * type.bytes);
            ByteBuffer data =
                    (compressor.isEmpty() ? plain(array, source, size) : inflated(array, source, size)).order(order);
            double[] values = new double[(int) count];
            Arrays.setAll(values, i -> type.reader.applyAsDouble(data));
            return values;
        } catch (BufferUnderflowException | DataFormatException e) {
            throw damaged(array, "ends early or cannot be decoded");
        }
    }

    private static double[] fromText(Tag array, long count) {
        DoubleArrayList values = new DoubleArrayList();
        StringBuilder text = array.text();
        for (int start = 0, end = 0; end <= text.length(); end++) {
            if (end == text.length() || text.charAt(end) <= ' ' || text.charAt(end) == '\u00a0') {
                if (end > start) {
                    String word = text.substring(start, end);
                    double value = TextLines.parseDecimal(word);
                    if (Double.isNaN(value)) {
                        throw damaged(
                                array, "has " + Faults.quoted(word) + " where a number with a decimal point belongs");
                    }
                    values.add(value);
                }
                start = end + 1;
            }
        }
        if (values.size() != count) {
            throw damaged(array, "has " + values.size() + " numbers and needs " + count);
        }
        return values.toDoubleArray();
    }

    private ByteSource source(Tag array, String format) {
        if (format.equals("binary")) {
            return ByteSource.base64(ByteBuffer.wrap(array.text().toString().getBytes(StandardCharsets.ISO_8859_1)));
        }
        long start = (long) file.appendedStart() + array.count("offset");
        if (file.appendedStart() < 0 || start > file.bytes().length) {
            throw damaged(array, "lies beyond the appended data");
        }
        ByteBuffer rest = ByteBuffer.wrap(file.bytes()).position((int) start);
        boolean raw = file.root()
                .all("AppendedData")
                .anyMatch(tag -> tag.attribute("encoding", "").equals("raw"));
        return raw ? ByteSource.raw(rest) : ByteSource.base64(rest);
    }

    private ByteBuffer plain(Tag array, ByteSource source, int size) {
        requireSize(array, header(source), size);
        return source.take(size);
    }

    private ByteBuffer inflated(Tag array, ByteSource source, int size) throws DataFormatException {
        if (!compressor.equals("vtkZLibDataCompressor")) {
            throw new InvalidInputException("it is compressed with " + Faults.quoted(compressor)
                    + ", and only zlib is read; "
                    + (root().attribute("type", "").equals("PolyData")
                            ? "save it again with the compressor ZLib"
                            : "convert it with: "
                                    + Conversions.withVtk("XMLGenericDataObjectReader", Conversions.FILE)));
        }
        long blocks = header(source);
        long blockSize = header(source);
        long lastSize = header(source);
        requireSize(array, blocks == 0 ? 0 : (blocks - 1) * blockSize + (lastSize == 0 ? blockSize : lastSize), size);
        IntArrayList packedSizes = new IntArrayList();
        for (long block = 0; block < blocks; block++) {
            packedSizes.add(header(source));
        }
        ByteBuffer data = ByteBuffer.allocate(size);
        Inflater inflater = new Inflater();
        try {
            for (int packedSize : packedSizes) {
                inflater.reset();
                inflater.setInput(source.take(packedSize));
                inflater.inflate(data);
                // A block that fills the buffer may have its check sum still to come.
                if (!inflater.finished() && (inflater.inflate(new byte[1]) > 0 || !inflater.finished())) {
                    throw new DataFormatException();
                }
            }
        } finally {
            inflater.end();
        }
        requireSize(array, data.position(), size);
        return data.flip();
    }

    private int header(ByteSource source) {
        ByteBuffer bytes = source.take(headerBytes).order(order);
        long value = headerBytes == Long.BYTES ? bytes.getLong() : bytes.getInt();
        if (value < 0 || value > Integer.MAX_VALUE) {
            throw new BufferUnderflowException();
        }
        return (int) value;
    }

    private static void requireSize(Tag array, long found, int needed) {
        if (found != needed) {
            throw damaged(array, "has " + found + " bytes and needs " + needed);
        }
    }

    private static InvalidInputException damaged(Tag array, String fault) {
        return array.refusal(
                "the array " + Faults.quoted(array.attribute("Name", "Points")) + " " + fault + Faults.DAMAGED);
    }
}
