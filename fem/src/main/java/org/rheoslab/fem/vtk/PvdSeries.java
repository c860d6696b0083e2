package org.rheoslab.fem.vtk;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.core.Require;
import org.rheoslab.core.text.AtomicFiles;
import org.rheoslab.core.text.TextFiles;

/** A PVD file, which lists VTU files by time. It is replaced whole at each change, so a killed run leaves it valid. */
public final class PvdSeries {
    private static final int MAX_BYTES = 1 << 26;
    private static final String START = """
            <?xml version="1.0"?>
            <VTKFile type="Collection" version="1.0">
            <Collection>
            """;
    private static final String END = "</Collection>\n</VTKFile>\n";
    private static final Pattern ENTRY =
            Pattern.compile("<DataSet timestep=\"(-?\\d+\\.\\d+(?:E-?\\d+)?)\" file=\"([^\"<]*)\"/>\n");

    private final Path file;
    private final NavigableMap<Double, String> entries = new TreeMap<>();

    private PvdSeries(Path file) {
        this.file = file.toAbsolutePath().normalize();
    }

    /** Starts an empty series. Nothing is written before the first {@link #add}. */
    public static PvdSeries create(Path file) {
        return new PvdSeries(file);
    }

    /**
     * Reopens a series and cuts it back to the entries at or before a time. A missing file is an empty series.
     *
     * @throws InvalidInputException if the file is not one that this class wrote
     */
    public static PvdSeries resume(Path file, double time) throws IOException {
        PvdSeries series = new PvdSeries(file);
        if (Files.exists(file)) {
            series.parse(TextFiles.read(file, MAX_BYTES));
            series.entries.tailMap(Require.finite("time", time), false).clear();
            series.save();
        }
        return series;
    }

    /** Returns the file that a series lists last. */
    static Path lastEntry(Path file) {
        String last = null;
        for (String line : TextFiles.read(file, MAX_BYTES).lines().toList()) {
            Matcher entry = ENTRY.matcher(line.strip() + "\n");
            last = entry.matches() ? entry.group(2) : last;
        }
        if (last == null) {
            throw new InvalidInputException(
                    file + " lists no fields; give the results of a run that has solved a step");
        }
        return file.resolveSibling(Xml.unquote(last));
    }

    /** Lists a VTU file, by its path from the PVD file's folder. It replaces any entries at that time or later. */
    public void add(double time, Path vtuFile) throws IOException {
        String relative = Objects.requireNonNull(file.getParent())
                .relativize(vtuFile.toAbsolutePath().normalize())
                .toString();
        entries.tailMap(Require.finite("time", time), true).clear();
        entries.put(
                time,
                "<DataSet timestep=\"" + time + "\" file=" + Xml.quote(relative.replace(File.separatorChar, '/'))
                        + "/>\n");
        save();
    }

    @Override
    public String toString() {
        return "PvdSeries[" + file + ", entries=" + entries.size() + "]";
    }

    private void parse(String text) {
        int place = text.startsWith(START) ? START.length() : 0;
        Matcher entry = ENTRY.matcher(text);
        while (entry.region(place, text.length()).lookingAt()) {
            entries.put(Double.valueOf(entry.group(1)), entry.group());
            place = entry.end();
        }
        if (!text.startsWith(START) || !text.substring(place).strip().equals(END.strip())) {
            throw new InvalidInputException(
                    file + " is damaged or was written by another program; delete it to start a new series");
        }
    }

    private void save() throws IOException {
        AtomicFiles.write(file, START + String.join("", entries.values()) + END);
    }
}
