package org.rheoslab.examples.study;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.rheoslab.core.Require;

/**
 * Where a study works, and within which limits.
 *
 * @param folder where the tables and charts go
 * @param mostCells meshes of more cells are left out; 16 or more
 * @param mostCellsInFull on meshes of more cells only some steps are run
 * @param mostCellsCompared on meshes of more cells only the default solver is run
 * @param threads the number of threads; in the scaling study, the most
 * @param log gets a line for each finished row
 * @param painter draws the charts
 */
public record Scope(
        Path folder,
        int mostCells,
        int mostCellsInFull,
        int mostCellsCompared,
        int threads,
        PrintWriter log,
        Chart.Painter painter) {
    /** Checks the limits. */
    public Scope {
        Require.atLeast("mostCells", mostCells, 16);
        Require.atLeast("threads", threads, 1);
    }

    Table table(String name, List<String> keys, List<String> results) throws IOException {
        Files.createDirectories(folder);
        return new Table(folder.resolve(name + ".csv"), keys, results, log);
    }

    void save(String name, Chart chart) throws IOException {
        painter.paint(chart, folder.resolve(name + ".png"));
    }

    /** Returns the cells per side of the paper's square meshes, 4 to 512, within the limit. */
    int[] sides() {
        return IntStream.iterate(4, side -> side <= 512 && side * side <= mostCells, side -> 2 * side)
                .toArray();
    }
}
