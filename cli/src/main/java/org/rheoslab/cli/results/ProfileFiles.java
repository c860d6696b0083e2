package org.rheoslab.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The files of a profile, which are named after it. */
public final class ProfileFiles {
    /** What a profile's name may be. */
    public static final String NAME = "[\\p{L}\\p{N}_.=+ -]{1,60}";

    /** What the names of its charts have after its own. */
    public static final List<String> CHARTS = List.of("", "-pressure", "-viscosity", "-temperature");

    private ProfileFiles() {}

    /** Returns the name of a profile's table, or with one of the {@link #CHARTS} that of a chart, without its ending. */
    public static String stem(String name, String chart) {
        return "profile-" + name + chart;
    }

    /** Writes a profile's table. */
    public static void write(Path folder, String name, Map<String, double[]> columns) throws IOException {
        int count = columns.values().iterator().next().length;
        List<List<?>> rows = new ArrayList<>(List.of(List.copyOf(columns.keySet())));
        IntStream.range(0, count)
                .forEach(row -> rows.add(
                        columns.values().stream().map(column -> column[row]).toList()));
        StepTable.writeWhole(folder.resolve(stem(name, "") + ".csv"), rows);
    }

    /** Returns the names of the profiles of the run that last ended in a folder. */
    static List<String> namesInSummary(Path folder) throws IOException {
        List<String> names = new ArrayList<>();
        if (Summary.read(folder).get("settings") instanceof Map<?, ?> settings) {
            Object given = settings.get("profile");
            for (Object profile : given instanceof List<?> list ? list : Collections.singletonList(given)) {
                if (profile instanceof Map<?, ?> keys && keys.get("name") instanceof String name) {
                    names.add(name);
                }
            }
        }
        return names;
    }
}
