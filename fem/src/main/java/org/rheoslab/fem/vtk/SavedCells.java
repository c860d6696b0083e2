package org.rheoslab.fem.vtk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.text.TextFiles;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.internal.TensorGrid;

/**
 * The cells of a file that {@link VtuFile} wrote, read back.
 *
 * @param points their number
 * @param arrays the values at the points, with the coordinates under {@link #POINTS}
 */
record SavedCells(int dimension, int degree, int points, Map<String, double[]> arrays) {
    static final String POINTS = "Points";

    private static final int MOST_HEADER_BYTES = 1 << 16;
    private static final int MOST_INDEX_BYTES = 1 << 26;
    private static final int DOUBLES_PER_READ = 1 << 13;
    private static final String DATA = "<AppendedData encoding=\"raw\">\n_";
    private static final Pattern SOURCE = Pattern.compile("<Piece Source=\"([^\"<]*)\"/>");
    private static final Pattern SIZES =
            Pattern.compile("<Piece NumberOfPoints=\"(\\d{1,9})\" NumberOfCells=\"([1-9]\\d{0,8})\">");
    private static final Pattern ARRAY = Pattern.compile("<DataArray type=\"(?:Float64|UInt8)\" Name=\"([^\"<]*)\""
            + "(?: NumberOfComponents=\"([1-9]\\d?)\")? format=\"appended\" offset=\"(\\d{1,18})\"/>");

    /** Reads the named fields of a VTU file, of the pieces of a PVTU file, or of the last entry of a PVD file. */
    static SavedCells read(Path file, Collection<String> names) {
        try {
            Path last = file.toString().endsWith(".pvd") ? PvdSeries.lastEntry(file) : file;
            if (!last.toString().endsWith(".pvtu")) {
                return piece(last, names);
            }
            List<SavedCells> pieces = new ArrayList<>();
            String index = TextFiles.read(last, MOST_INDEX_BYTES);
            for (Matcher source = SOURCE.matcher(index); source.find(); ) {
                pieces.add(piece(last.resolveSibling(Xml.unquote(source.group(1))), names));
            }
            require(!pieces.isEmpty() && index.strip().endsWith("</VTKFile>"), last);
            return joined(pieces, last);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(e.getFile() + " is missing; run that flow again", e);
        } catch (IOException | InvalidPathException e) {
            throw new InvalidInputException(file + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static SavedCells piece(Path file, Collection<String> names) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            String header = StandardCharsets.ISO_8859_1
                    .decode(bytes(channel, 0, (int) Math.min(MOST_HEADER_BYTES, channel.size()), file))
                    .toString();
            Matcher sizes = SIZES.matcher(header);
            require(header.contains(DATA) && header.contains("\"LittleEndian\"") && sizes.find(), file);
            int start = header.indexOf(DATA) + DATA.length();
            int points = Integer.parseInt(sizes.group(1));
            int type = 0;
            Map<String, double[]> arrays = new HashMap<>();
            for (Matcher array = ARRAY.matcher(header).region(0, start); array.find(); ) {
                String name = Xml.unquote(array.group(1));
                long offset = start + Long.parseLong(array.group(3));
                if (name.equals("types")) {
                    type = bytes(channel, offset + Long.BYTES, 1, file).get();
                } else if (name.equals(POINTS) || names.contains(name)) {
                    long count = points * (array.group(2) == null ? 1 : Long.parseLong(array.group(2)));
                    arrays.put(name, doubles(channel, offset, count, file));
                }
            }
            int dimension = type == LagrangeCell.type(2) ? 2 : 3;
            long cells = Long.parseLong(sizes.group(2));
            int degree = (int) Math.round(Math.pow((double) points / cells, 1.0 / dimension)) - 1;
            require(type == LagrangeCell.type(dimension) && degree >= 1 && degree <= Mesh.MAX_DEGREE, file);
            require(points == cells * TensorGrid.size(degree + 1, dimension), file);
            require(arrays.getOrDefault(POINTS, new double[0]).length == 3L * points, file);
            return new SavedCells(dimension, degree, points, arrays);
        }
    }

    private static double[] doubles(FileChannel channel, long offset, long count, Path file) throws IOException {
        long length = bytes(channel, offset, Long.BYTES, file).getLong();
        require(length == count * Double.BYTES && length <= channel.size() - offset && count < Integer.MAX_VALUE, file);
        double[] values = new double[(int) count];
        for (int done = 0, part; done < values.length; done += part) {
            part = Math.min(DOUBLES_PER_READ, values.length - done);
            bytes(channel, offset + Long.BYTES + (long) done * Double.BYTES, part * Double.BYTES, file)
                    .asDoubleBuffer()
                    .get(values, done, part);
        }
        for (double value : values) {
            require(Double.isFinite(value), file);
        }
        return values;
    }

    private static ByteBuffer bytes(FileChannel channel, long offset, int count, Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
            require(channel.read(bytes, offset + bytes.position()) > 0, file);
        }
        return bytes.flip();
    }

    private static SavedCells joined(List<SavedCells> pieces, Path file) {
        SavedCells first = pieces.get(0);
        int points = pieces.stream().mapToInt(SavedCells::points).sum();
        Map<String, double[]> arrays = new HashMap<>();
        first.arrays.forEach((name, ofFirst) -> {
            int components = ofFirst.length / first.points;
            double[] all = new double[points * components];
            int filled = 0;
            for (SavedCells piece : pieces) {
                double[] part = piece.arrays.getOrDefault(name, new double[0]);
                require(
                        piece.dimension == first.dimension
                                && piece.degree == first.degree
                                && part.length == piece.points * components,
                        file);
                System.arraycopy(part, 0, all, filled, part.length);
                filled += part.length;
            }
            arrays.put(name, all);
        });
        return new SavedCells(first.dimension, first.degree, points, arrays);
    }

    private static void require(boolean holds, Path file) {
        if (!holds) {
            throw new InvalidInputException(
                    file + " is damaged or was written by another program; give the file as Rheoslab wrote it");
        }
    }
}
