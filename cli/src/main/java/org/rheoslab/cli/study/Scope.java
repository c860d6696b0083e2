package org.rheoslab.cli.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.cli.chart.LineChart;
import org.rheoslab.core.text.AtomicFiles;

/** Where a study works, and within which limits; see the options of {@link StudyCommand}. */
record Scope(Path folder, int mostCells, int mostCellsInFull, int mostCellsCompared, int threads, PrintWriter log) {
    Table table(String name, List<String> keys, List<String> results) throws IOException {
        Files.createDirectories(folder);
        return new Table(folder.resolve(name + ".csv"), keys, results, log);
    }

    void save(String name, LineChart chart) throws IOException {
        AtomicFiles.write(folder.resolve(name + ".png"), chart.draw().png());
    }

    /** Returns the cells per side of the paper's square meshes, 4 to 512, within the limit. */
    int[] sides() {
        return IntStream.iterate(4, side -> side <= 512 && side * side <= mostCells, side -> 2 * side)
                .toArray();
    }
}
