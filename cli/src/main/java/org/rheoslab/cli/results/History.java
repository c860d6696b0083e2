package org.rheoslab.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rheoslab.flow.FlowStep;

/** {@code history.csv}, with a row for each step, and {@code retries.csv}, with one for each dropped attempt. */
public final class History implements Closeable {
    /** The columns that come before the quantities. */
    public static final List<String> LEADING_COLUMNS = List.of("step", "time", "nonlinear", "linear");

    /** The name of the table of steps. */
    public static final String STEPS_FILE = "history.csv";

    static final String RETRIES_FILE = "retries.csv";
    private static final List<String> RETRY_COLUMNS = List.of("step", "time", "reason");

    private final List<String> columns = new ArrayList<>(LEADING_COLUMNS);
    private final StepTable steps;
    private final Path retriesFile;
    private @Nullable StepTable retries;

    /** Opens the tables, and cuts them back to the steps that are done. With none done, earlier tables are set aside. */
    public History(ResultFolder folder, List<String> quantities, int stepsDone) throws IOException {
        columns.addAll(quantities);
        if (stepsDone == 0) {
            folder.setTablesAside();
        }
        steps = new StepTable(folder.path().resolve(STEPS_FILE), columns, stepsDone);
        retriesFile = folder.path().resolve(RETRIES_FILE);
        if (Files.exists(retriesFile)) {
            retries = new StepTable(retriesFile, RETRY_COLUMNS, stepsDone);
        }
    }

    /** Returns a step's quantities, and any further columns, from a folder's history; none if it has no such row. */
    public static Map<String, Double> savedValues(Path folder, List<String> quantities, int step) throws IOException {
        List<String> columns = new ArrayList<>(LEADING_COLUMNS);
        columns.addAll(quantities);
        SavedRows saved = StepTable.read(folder.resolve(STEPS_FILE), columns, step);
        saved.header().stream().skip(columns.size()).forEach(columns::add);
        Map<String, Double> values = new LinkedHashMap<>();
        for (List<String> row : saved.rows()) {
            for (int i = LEADING_COLUMNS.size(); i < columns.size() && SavedRows.step(row) == step; i++) {
                values.put(columns.get(i), number(row, i));
            }
        }
        return values;
    }

    /** Adds a step. Its row has left this process when the call returns. */
    public void append(FlowStep step) throws IOException {
        for (String reason : step.retries()) {
            if (retries == null) {
                retries = new StepTable(retriesFile, RETRY_COLUMNS, 0);
            }
            retries.append(List.of(step.number(), step.time(), reason));
        }
        List<Number> row = new ArrayList<>(
                List.of(step.number(), step.time(), step.nonlinearIterations(), step.linearIterations()));
        row.addAll(step.quantities().values());
        steps.append(row);
    }

    /** Waits until all rows are on the disk, as they must be before a checkpoint that stands for them. */
    public void sync() throws IOException {
        steps.sync();
        if (retries != null) {
            retries.sync();
        }
    }

    /** Returns the names of the quantities' columns. */
    public List<String> quantities() {
        return List.copyOf(columns.subList(LEADING_COLUMNS.size(), columns.size()));
    }

    /** Returns a column over all steps, those before a resume included; NaN where the file held no number. */
    public double[] column(String name) {
        int place = columns.indexOf(name);
        return steps.rows().stream().mapToDouble(row -> number(row, place)).toArray();
    }

    /** Returns the step, the time and the reason of each dropped attempt. */
    public List<List<String>> retries() {
        return retries == null ? List.of() : List.copyOf(retries.rows());
    }

    @Override
    public void close() throws IOException {
        try (steps) {
            if (retries != null) {
                retries.close();
            }
        }
    }

    private static double number(List<String> row, int place) {
        try {
            return place < row.size() ? Double.parseDouble(row.get(place)) : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
