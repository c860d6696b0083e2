package org.rheoslab.cli.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.rheoslab.fem.vtk.PvdSeries;
import org.rheoslab.flow.result.FlowField;

/** {@code solution.pvd} and its VTU files, which are named by their steps. */
public final class FieldSeries {
    static final Pattern VTU_NAME = Pattern.compile("solution-\\d{6,10}\\.vtu");

    private final Path folder;
    private final PvdSeries series;
    private int newest = -1;

    /** Opens the series, and cuts it back to the steps that are done, which end at the given time. */
    public FieldSeries(ResultFolder results, int stepsDone, double time) throws IOException {
        folder = results.path();
        series = PvdSeries.resume(folder.resolve("solution.pvd"), time);
        for (Path file : results.files(VTU_NAME)) {
            long step = Long.parseLong(String.valueOf(file.getFileName()).replaceAll("\\D", ""));
            if (step > stepsDone) {
                Files.delete(file);
            } else if (step == stepsDone) {
                newest = stepsDone;
            }
        }
    }

    /** Writes the fields at the end of a step, and then lists them. */
    public void append(int step, FlowField field) throws IOException {
        Path file = folder.resolve(String.format(Locale.ROOT, "solution-%06d.vtu", step));
        field.writeVtu(file);
        series.add(field.time(), file);
        newest = step;
    }

    /** Returns whether the series ends with a step's fields. */
    public boolean endsWith(int step) {
        return newest == step;
    }
}
