package org.rheoslab.fem.vtk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.rheoslab.core.text.AtomicFiles;

/** The index of the VTU files that the processes write side by side, and their names. */
final class PvtuFile {
    private final Path stem;

    /** {@code file} is the VTU file that one process would write. */
    PvtuFile(Path file) {
        stem = file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.p?vtu$", ""));
    }

    Path path() {
        return withEnding(".pvtu");
    }

    Path piece(int rank) {
        return withEnding(String.format(Locale.ROOT, "-%04d.vtu", rank));
    }

    void write(int pieces, List<PointField> fields) throws IOException {
        StringBuilder text = new StringBuilder("""
                <?xml version="1.0"?>
                <VTKFile type="PUnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <PUnstructuredGrid GhostLevel="0">
                <PPointData>
                """);
        fields.forEach(field -> text.append(declaration(field.name(), field.writtenComponents())));
        text.append("</PPointData>\n<PPoints>\n" + declaration("Points", 3) + "</PPoints>\n");
        for (int rank = 0; rank < pieces; rank++) {
            text.append("<Piece Source=" + Xml.quote(String.valueOf(piece(rank).getFileName())) + "/>\n");
        }
        AtomicFiles.write(path(), text + "</PUnstructuredGrid>\n</VTKFile>\n");
    }

    private Path withEnding(String ending) {
        return stem.resolveSibling(stem.getFileName() + ending);
    }

    private static String declaration(String name, int components) {
        return "<PDataArray type=\"Float64\" Name=" + Xml.quote(name) + " NumberOfComponents=\"" + components
                + "\"/>\n";
    }
}
