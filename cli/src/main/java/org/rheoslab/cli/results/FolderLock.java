package org.rheoslab.cli.results;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;

/** Keeps other runs out of a folder. The operating system frees the lock however the process ends. */
final class FolderLock implements Closeable {
    private final Path folder;
    private final Path file;
    private final FileChannel channel;
    private final @Nullable Object identity;

    FolderLock(Path folder) throws IOException {
        this.folder = folder;
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        file = folder.resolve(".lock");
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isTaken()) {
            channel.close();
            throw new InvalidInputException("another run is using " + folder + "; wait for it, or give another --out");
        }
        identity = identity();
    }

    /** Fails if the folder is gone. Writes to files that are already open would not notice. */
    void requireHeld() throws IOException {
        if (!Files.exists(file) || !Objects.equals(identity, identity())) {
            throw new NoSuchFileException(folder.toString());
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private boolean isTaken() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            // Some cluster file systems have no locks; that must not keep a run from starting.
            System.getLogger(FolderLock.class.getName())
                    .log(System.Logger.Level.WARNING, folder + " cannot be locked; start only one run in it");
            return false;
        }
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }
}
