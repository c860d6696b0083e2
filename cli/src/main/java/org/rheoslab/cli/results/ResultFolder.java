package org.rheoslab.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;

/** The output folder, locked while it is open. It touches only files with the names that a run gives its results. */
public final class ResultFolder implements Closeable {
    private static final String CLOSING = "summary\\.json|report\\.html"
            + "|((velocity|pressure|viscosity|temperature|error)(-[xyz])?|(quantity|sweep)-\\d+|iterations|step-length|mesh-(size|error))\\.png";
    private static final Pattern CHECKPOINT = Pattern.compile("checkpoint-\\d+\\.bin");
    private static final String LASTING = "(history|retries|meshes|sweep)\\.csv|" + CHECKPOINT
            + "|(solution|walls)(\\.pvd|" + FieldSeries.STEP_ENDING + ")";

    private final Path path;
    private final FolderLock lock;
    private final Pattern closing;
    private final Pattern any;

    /** Creates the folder if need be and locks it. Refuses one that another run holds. */
    public ResultFolder(Path path) throws IOException {
        this(path, List.of());
    }

    /** Does the same for a run with the named profiles. Files of other profiles than these and the last run's are a user's. */
    public ResultFolder(Path path, List<String> profiles) throws IOException {
        this.path = path;
        StringBuilder charts = new StringBuilder();
        StringBuilder tables = new StringBuilder();
        for (String name : Stream.concat(profiles.stream(), ProfileFiles.namesInSummary(path).stream())
                .toList()) {
            ProfileFiles.CHARTS.forEach(
                    chart -> charts.append('|').append(Pattern.quote(ProfileFiles.stem(name, chart) + ".png")));
            tables.append('|').append(Pattern.quote(ProfileFiles.stem(name, "") + ".csv"));
        }
        closing = Pattern.compile(CLOSING + charts);
        any = Pattern.compile(closing + "|" + LASTING + tables);
        lock = new FolderLock(path);
    }

    /** Returns whether there is such a folder, with a checkpoint in it. */
    public static boolean hasCheckpoint(Path path) throws IOException {
        return Files.isDirectory(path) && !files(path, CHECKPOINT).isEmpty();
    }

    /** Returns where the folder is. */
    public Path path() {
        return path;
    }

    /** Refuses a folder that holds results. */
    public void requireNoResults() throws IOException {
        requireNoResults("give another --out, or --overwrite to replace them, or --resume to go on with that run");
    }

    void requireNoResults(String remedy) throws IOException {
        if (!files(any).isEmpty()) {
            throw new InvalidInputException(path + " holds an earlier run's results; " + remedy);
        }
    }

    /** Returns whether a run has ended here with some steps done, and so has results that are worth keeping. */
    public boolean holdsEndedRun() throws IOException {
        return Files.exists(path.resolve(Summary.FILE))
                && lines(History.STEPS_FILE).size() > 1;
    }

    /**
     * Refuses a folder without a checkpoint, unless all that a new run would replace was left by one that had not yet
     * saved any. Such a run begins with its history, and ends with its summary before any picture.
     */
    public void requireNothingToLose() throws IOException {
        if (Files.exists(path.resolve(SweepTable.FILE))) {
            throw new InvalidInputException(path + " holds a sweep; give its --sweep again to go on with it");
        } else if (holdsEndedRun()) {
            throw new InvalidInputException(path + " holds results but no checkpoint; give --overwrite to start again");
        }
        List<String> history = lines(History.STEPS_FILE);
        boolean begun = history.isEmpty()
                ? Files.isRegularFile(path.resolve(History.STEPS_FILE))
                        && files(any).size() == 1
                : history.get(0).startsWith(String.join(",", History.LEADING_COLUMNS));
        boolean ended = lines(Summary.FILE).stream().anyMatch(line -> line.contains("\"cycles_per_step\""));
        List<Path> foreign = !begun ? files(any) : ended ? List.of() : files(closing);
        if (!foreign.isEmpty()) {
            throw new InvalidInputException(path + " has no checkpoint, and a new run would replace " + foreign.get(0)
                    + (foreign.size() > 1 ? " and " + (foreign.size() - 1) + " more" : "")
                    + "; give another --out, or --overwrite to allow that");
        }
    }

    /** Renames tables that hold more than a header to {@code history-N.csv} and {@code retries-N.csv}. */
    void setTablesAside() throws IOException {
        List<String> tables = List.of(History.STEPS_FILE, History.RETRIES_FILE);
        int number = 1;
        while (Files.exists(aside(tables.get(0), number)) || Files.exists(aside(tables.get(1), number))) {
            number++;
        }
        for (String table : tables) {
            List<String> lines = lines(table);
            if (lines.size() > 1 || (lines.size() == 1 && !lines.get(0).startsWith("step,time,"))) {
                Files.move(path.resolve(table), aside(table, number));
            } else if (Files.isRegularFile(path.resolve(table))) {
                Files.delete(path.resolve(table));
            }
        }
    }

    private Path aside(String table, int number) {
        return path.resolve(table.replace(".", "-" + number + "."));
    }

    private List<String> lines(String name) throws IOException {
        Path file = path.resolve(name);
        return Files.isRegularFile(file)
                ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> !line.isBlank())
                        .toList()
                : List.of();
    }

    /** Deletes all results. Checkpoints come first in the alphabet, so none outlives the rows that it stands for. */
    public void deleteResults() throws IOException {
        delete(any);
    }

    /** Deletes all results, and those in the folders of a sweep's values. Such a folder goes too if nothing else is in it. */
    public void deleteSweep() throws IOException {
        for (Path inner :
                Files.exists(path.resolve(SweepTable.FILE)) ? files(SweepTable.FOLDER_NAME) : List.<Path>of()) {
            if (Files.isDirectory(inner, LinkOption.NOFOLLOW_LINKS)) {
                try (ResultFolder ofValue = new ResultFolder(inner)) {
                    ofValue.deleteResults();
                }
                if (files(inner, Pattern.compile("(?s)(?!\\.lock$).*")).isEmpty()) {
                    Files.deleteIfExists(inner.resolve(".lock"));
                    Files.delete(inner);
                }
            }
        }
        deleteResults();
    }

    /** Deletes the summary and the report, which speak of a run that has ended. */
    public void deleteClosingFiles() throws IOException {
        delete(closing);
    }

    /** Fails if the folder has vanished. */
    public void requirePresent() throws IOException {
        lock.requireHeld();
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    List<Path> files(Pattern names) throws IOException {
        return files(path, names);
    }

    private static List<Path> files(Path path, Pattern names) throws IOException {
        try (Stream<Path> entries = Files.list(path)) {
            return entries.filter(
                            file -> names.matcher(file.getFileName().toString()).matches())
                    .sorted()
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(path + " cannot be listed", e);
        }
    }

    private void delete(Pattern names) throws IOException {
        for (Path file : files(names)) {
            Files.deleteIfExists(file);
        }
    }
}
