package org.rheoslab.benchmarks;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * What a solving command left behind.
 *
 * @param summary its {@code summary.json}
 * @param cycles the V-cycles of each step
 * @param memory its peak resident memory
 * @param seconds the wall time of the whole process
 */
record Solve(Figures summary, List<Double> cycles, MemoryTrace memory, double seconds) {
    static Solve read(Path summary, Path history, MemoryTrace memory, double seconds) throws IOException {
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(history))) {
            List<Double> cycles =
                    rows.stream().map(row -> Double.valueOf(row.get("linear"))).toList();
            return new Solve(Figures.parse(Files.readString(summary)), cycles, memory, seconds);
        }
    }

    int steps() {
        return cycles.size();
    }

    double unknowns() throws IOException {
        return summary.number("dofs");
    }

    long cells() throws IOException {
        return summary.get("cells").getAsLong();
    }

    /** Returns the mean solve time of all steps. */
    double secondsPerStep() throws IOException {
        return summary.number("seconds", "solve") / steps();
    }

    /** Returns the mean solve time of the last steps. */
    double secondsPerStep(int last) throws IOException {
        JsonElement times = summary.get("profile", "last_step_seconds");
        return meanOfLast(
                last,
                times.getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsDouble)
                        .toList());
    }

    /** Returns the mean number of V-cycles in the last steps. */
    double cyclesPerStep(int last) throws IOException {
        return meanOfLast(last, cycles);
    }

    private static double meanOfLast(int count, List<Double> values) throws IOException {
        if (values.size() < count) {
            throw new IOException("a run reported " + values.size() + " steps, and " + count + " were needed");
        }
        return values.subList(values.size() - count, values.size()).stream()
                        .mapToDouble(Double::doubleValue)
                        .sum()
                / count;
    }
}
