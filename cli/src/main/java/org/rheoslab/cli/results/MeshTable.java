package org.rheoslab.cli.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rheoslab.cli.json.Json;
import org.rheoslab.flow.adapt.MeshHistory;

/** {@code meshes.csv}, with a row for each estimate of an adaptive run, and that run's part of the summary. */
public final class MeshTable {
    private static final String FILE = "meshes.csv";

    private MeshTable() {}

    /** Writes the whole file, unless the run has made no estimate. */
    public static void write(Path folder, MeshHistory history) throws IOException {
        if (history.entries().isEmpty()) {
            return;
        }
        List<List<?>> rows = new ArrayList<>(List.of(List.of("step", "time", "cells", "dofs", "error")));
        history.entries()
                .forEach(entry ->
                        rows.add(List.of(entry.step(), entry.time(), entry.cells(), entry.unknowns(), entry.error())));
        StepTable.writeWhole(folder.resolve(FILE), rows);
    }

    /** Returns the keys under {@code adaptation}; none if the run has made no estimate. */
    public static Map<String, Object> toJson(MeshHistory history) {
        List<MeshHistory.Entry> entries = history.entries();
        if (entries.isEmpty()) {
            return Map.of();
        }
        return Json.object(
                Map.entry("changes", history.changes()),
                Map.entry(
                        "max_dofs",
                        entries.stream()
                                .mapToLong(MeshHistory.Entry::unknowns)
                                .max()
                                .orElseThrow()),
                Map.entry("summed_dofs", history.summedUnknowns()),
                Map.entry("error", entries.get(entries.size() - 1).error()));
    }
}
