package org.rheoslab.fem.vtk;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.Require;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.fem.space.Space;

/**
 * Writes a VTU file of Lagrange cells of a space's degree, in appended raw binary. Each cell has points of its own, so
 * discontinuous fields and periodic meshes are shown as they are. The data are streamed through a small buffer.
 */
public final class VtuFile {
    private static final int BUFFER_BYTES = 1 << 16;

    private final OutputStream out;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final Grid grid;
    private final int dimension;
    private final int cells;
    private final int points;
    private final StringBuilder header = new StringBuilder();
    private final List<DataArray> arrays = new ArrayList<>();

    private interface Block {
        void write() throws IOException;
    }

    /** An array, and the place in the header where its offset belongs. */
    private record DataArray(int offsetPlace, long bytes, Block data) {}

    private VtuFile(OutputStream out, int dimension, Grid grid) {
        this.out = out;
        this.dimension = dimension;
        this.grid = grid;
        cells = grid.cellCount();
        points = Require.arrayLength("the VTU file's points", (long) cells * grid.pointsPerCell());
    }

    /**
     * Writes the cells with the given fields, and returns the file to open. It appears whole or not at all.
     *
     * <p>On several processes this is collective. For {@code NAME.vtu} each writes its cells to {@code NAME-RANK.vtu},
     * and the file to open is {@code NAME.pvtu}, which lists them.
     */
    public static Path write(Path file, Space space, List<PointField> fields) throws IOException {
        return write(file, space, new Grid.Cells(space), fields);
    }

    static Path write(Path file, Space space, Grid grid, List<PointField> fields) throws IOException {
        Communicator communicator = space.distribution().communicator();
        AtomicFiles.Content content = out -> new VtuFile(out, space.mesh().dimension(), grid).write(fields);
        if (communicator.size() == 1) {
            AtomicFiles.write(file, content);
            return file;
        }
        PvtuFile index = new PvtuFile(file);
        AtomicFiles.write(index.piece(communicator.rank()), content);
        communicator.barrier();
        if (communicator.rank() == 0) {
            index.write(communicator.size(), fields);
        }
        communicator.barrier();
        return index.path();
    }

    static PointField positions(int dimension) {
        return new PointField(
                SavedCells.POINTS, dimension, (at, x) -> System.arraycopy(at.position(), 0, x, 0, dimension));
    }

    private void write(List<PointField> fields) throws IOException {
        header.append("""
                <?xml version="1.0"?>
                <VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <UnstructuredGrid>
                """);
        header.append("<Piece NumberOfPoints=\"" + points + "\" NumberOfCells=\"" + cells + "\">\n<PointData>\n");
        fields.forEach(this::declare);
        header.append("</PointData>\n<Points>\n");
        declare(positions(dimension));
        header.append("</Points>\n<Cells>\n");
        declareSequence("connectivity", points, 0, 1);
        declareSequence("offsets", cells, grid.pointsPerCell(), grid.pointsPerCell());
        declare("UInt8", "types", 1, cells, () -> {
            for (int cell = 0; cell < cells; cell++) {
                room().put(LagrangeCell.type(grid.dimension()));
            }
        });
        header.append("</Cells>\n</Piece>\n</UnstructuredGrid>\n<AppendedData encoding=\"raw\">\n_");
        // The last array goes first. meshio renumbers the offsets one by one, each time taking the first in the header
        // that has a given value, and in the other order it may take one that it has renumbered already.
        Collections.reverse(arrays);
        long offset = 0;
        for (DataArray array : arrays) {
            header.insert(array.offsetPlace(), offset);
            offset += Long.BYTES + array.bytes();
        }
        out.write(header.toString().getBytes(StandardCharsets.US_ASCII));
        for (DataArray array : arrays) {
            room().putLong(array.bytes());
            array.data().write();
        }
        out.write(buffer.array(), 0, buffer.position());
        out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(StandardCharsets.US_ASCII));
    }

    private void declare(PointField field) {
        int width = field.writtenComponents();
        declare("Float64", field.name(), width, (long) points * width * Double.BYTES, () -> {
            double[] values = new double[field.components()];
            for (int cell = 0; cell < cells; cell++) {
                for (int point = 0; point < grid.pointsPerCell(); point++) {
                    field.sampler().sample(grid.moveTo(cell, point), values);
                    for (int i = 0; i < width; i++) {
                        room().putDouble(i < values.length ? values[i] : 0);
                    }
                }
            }
        });
    }

    private void declareSequence(String name, int count, int first, int step) {
        declare("Int32", name, 1, (long) count * Integer.BYTES, () -> {
            for (int i = 0; i < count; i++) {
                room().putInt(first + i * step);
            }
        });
    }

    private void declare(String type, String name, int width, long bytes, Block data) {
        header.append("<DataArray type=\"" + type + "\" Name=" + Xml.quote(name)
                + (width == 1 ? "" : " NumberOfComponents=\"" + width + "\"") + " format=\"appended\" offset=\"");
        arrays.add(new DataArray(header.length(), bytes, data));
        header.append("\"/>\n");
    }

    /** Returns the buffer, with room for one number. */
    private ByteBuffer room() throws IOException {
        if (buffer.remaining() < Long.BYTES) {
            out.write(buffer.array(), 0, buffer.position());
            buffer.clear();
        }
        return buffer;
    }
}
