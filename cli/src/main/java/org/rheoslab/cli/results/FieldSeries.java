package org.rheoslab.cli.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.rheoslab.fem.vtk.PvdSeries;
import org.rheoslab.flow.result.FlowField;

/** {@code solution.pvd}, or {@code walls.pvd}, and its VTU or PVTU files, which are named by their steps. */
public final class FieldSeries {
    /** How the files of the walls' series begin. */
    public static final String WALLS = "walls";

    static final String STEP_ENDING = "-\\d{6,10}(-\\d{4,10})?\\.p?vtu";

    private static final String SOLUTION = "solution";

    private final PvdSeries series;
    private int newest = -1;

    /** Opens the series, and cuts it back to the steps that are done, which end at the given time. */
    public FieldSeries(ResultFolder results, int stepsDone, double time) throws IOException {
        this(results, SOLUTION, stepsDone, time);
    }

    /** Does the same for the series whose files begin with another word. */
    public FieldSeries(ResultFolder results, String stem, int stepsDone, double time) throws IOException {
        Path list = results.path().resolve(stem + ".pvd");
        if (stepsDone == 0) {
            // A steady flow's entry is at time 0 too, and must go with its file.
            Files.deleteIfExists(list);
        }
        series = PvdSeries.resume(list, time);
        for (Path file : results.files(Pattern.compile(stem + STEP_ENDING))) {
            long step = Long.parseLong(String.valueOf(file.getFileName()).split("[-.]", -1)[1]);
            if (step > stepsDone) {
                Files.delete(file);
            } else if (step == stepsDone) {
                newest = stepsDone;
            }
        }
    }

    /** Writes the fields at the end of a step, and returns the file to {@link #list}. Collective. */
    public static Path write(Path folder, int step, FlowField field) throws IOException {
        return field.writeVtu(file(folder, SOLUTION, step));
    }

    /** Returns the VTU file of a series' step. */
    public static Path file(Path folder, String stem, int step) {
        return folder.resolve(String.format(Locale.ROOT, "%s-%06d.vtu", stem, step));
    }

    /** Adds a step's file to the series. */
    public void list(int step, double time, Path file) throws IOException {
        series.add(time, file);
        newest = step;
    }

    /** Returns whether the series ends with a step's fields. */
    public boolean endsWith(int step) {
        return newest == step;
    }
}
