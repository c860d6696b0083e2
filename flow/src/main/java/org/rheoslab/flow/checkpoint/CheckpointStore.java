package org.rheoslab.flow.checkpoint;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.rheoslab.core.Communicator;
import org.rheoslab.core.InvalidInputException;

/**
 * The last two checkpoints of one run, in a folder, as {@code checkpoint-<steps>.bin}. For one thread at a time. On
 * several processes, all must see the folder and make the same calls.
 */
public final class CheckpointStore {
    private static final String NAME_GLOB = "checkpoint-" + "[0-9]".repeat(10) + ".bin";

    private final Path folder;
    private final Communicator communicator;
    private final Set<Path> damaged = new HashSet<>();

    /** Uses a folder, which must exist by the time of the first save. */
    public CheckpointStore(Path folder) {
        this(folder, Communicator.world());
    }

    /** Does the same for a simulation that runs on other processes than the world's. */
    public CheckpointStore(Path folder, Communicator communicator) {
        this.communicator = communicator;
        this.folder = folder;
    }

    /**
     * Saves a checkpoint, and only then deletes all others but the newest earlier one. Later ones go too, since they
     * belong to a course that the run has left.
     */
    public void save(Checkpoint checkpoint) throws IOException {
        Path saved = folder.resolve(String.format(Locale.ROOT, "checkpoint-%010d.bin", checkpoint.steps()));
        CheckpointFile.write(checkpoint, saved);
        damaged.remove(saved);
        if (communicator.rank() == 0) {
            deleteAllButFallback(saved);
        }
        communicator.barrier();
    }

    private void deleteAllButFallback(Path saved) throws IOException {
        boolean hasFallback = false;
        for (Path file : newestFirst(NAME_GLOB)) {
            if (!hasFallback && file.compareTo(saved) < 0 && !damaged.contains(file)) {
                hasFallback = true;
            } else if (!file.equals(saved)) {
                Files.deleteIfExists(file);
            }
        }
        for (Path leftByKill : newestFirst("." + NAME_GLOB + ".tmp")) {
            Files.deleteIfExists(leftByKill);
        }
    }

    /**
     * Returns the newest checkpoint that is whole, or nothing if the folder has none at all.
     *
     * @param warnings told of each damaged checkpoint that an older one replaces
     * @throws InvalidInputException if there are checkpoints and all are damaged
     */
    public Optional<Checkpoint> loadNewest(Consumer<String> warnings) throws IOException {
        List<String> faults = new ArrayList<>();
        for (Path file : Files.isDirectory(folder) ? newestFirst(NAME_GLOB) : List.<Path>of()) {
            Checkpoint checkpoint;
            try {
                checkpoint = CheckpointFile.read(file, communicator);
            } catch (InvalidInputException e) {
                damaged.add(file);
                faults.add(String.valueOf(e.getMessage()));
                continue;
            }
            faults.forEach(fault -> warnings.accept(fault + "; going on from step " + checkpoint.steps()));
            return Optional.of(checkpoint);
        }
        if (!faults.isEmpty()) {
            throw new InvalidInputException(String.join("; ", faults) + "; start the run afresh");
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return "CheckpointStore[" + folder + "]";
    }

    private List<Path> newestFirst(String glob) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            entries.forEach(files::add);
        }
        files.sort(Comparator.reverseOrder());
        return files;
    }
}
