package org.rheoslab.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;

/** The output folder, locked while it is open. It touches only files with the names that a run gives its results. */
public final class ResultFolder implements Closeable {
    private static final Pattern CLOSING = Pattern.compile("summary\\.json|report\\.html"
            + "|((velocity|pressure|viscosity)(-[xyz])?|quantity-\\d+|iterations|step-length)\\.png");
    private static final Pattern ANY = Pattern.compile(CLOSING.pattern()
            + "|(history|retries)\\.csv|solution\\.pvd|checkpoint-\\d+\\.bin|" + FieldSeries.VTU_NAME);

    private final Path path;
    private final FolderLock lock;

    /** Creates the folder if need be and locks it. Refuses one that another run holds. */
    public ResultFolder(Path path) throws IOException {
        this.path = path;
        lock = new FolderLock(path);
    }

    /** Returns where the folder is. */
    public Path path() {
        return path;
    }

    /** Refuses a folder that holds results. */
    public void requireNoResults() throws IOException {
        if (!files(ANY).isEmpty()) {
            throw new InvalidInputException(path + " holds an earlier run's results; give another --out, or"
                    + " --overwrite to replace them, or --resume to go on with that run");
        }
    }

    /** Returns whether a run has ended here with some steps done, and so has results that are worth keeping. */
    public boolean holdsEndedRun() throws IOException {
        Path history = path.resolve(History.STEPS_FILE);
        return Files.exists(path.resolve(Summary.FILE))
                && Files.exists(history)
                && new String(Files.readAllBytes(history), StandardCharsets.UTF_8)
                                .lines()
                                .count()
                        > 1;
    }

    /** Deletes all results. Checkpoints come first in the alphabet, so none outlives the rows that it stands for. */
    public void deleteResults() throws IOException {
        delete(ANY);
    }

    /** Deletes the summary and the report, which speak of a run that has ended. */
    public void deleteClosingFiles() throws IOException {
        delete(CLOSING);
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
