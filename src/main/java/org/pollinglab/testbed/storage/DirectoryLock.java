package org.pollinglab.testbed.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.pollinglab.BadInputException;
import org.pollinglab.support.WholeFiles;

/** Keeps other processes from writing to a directory. The system releases it when its holder dies. */
final class DirectoryLock implements AutoCloseable {
    private static final String NAME = ".lock";

    private final Path directory;
    private final FileChannel channel;

    private DirectoryLock(Path directory, FileChannel channel) {
        this.directory = directory;
        this.channel = channel;
    }

    /** For the one process that may write. */
    static DirectoryLock exclusive(Path directory) {
        WholeFiles.createDirectory(directory);
        try {
            return take(
                    directory,
                    FileChannel.open(directory.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                    false);
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(directory.resolve(NAME), failure);
        }
    }

    /** Reads while nobody writes. Without a lock file nobody does, and the directory may be read-only. */
    static <T> T whileReading(Path directory, Supplier<T> reading) {
        if (!Files.isReadable(directory.resolve(NAME))) {
            return reading.get();
        }
        try {
            return take(directory, FileChannel.open(directory.resolve(NAME), StandardOpenOption.READ), true)
                    .during(reading);
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(directory.resolve(NAME), failure);
        }
    }

    /** Does a job, and then lets go. */
    <T> T during(Supplier<T> job) {
        try {
            return job.get();
        } finally {
            close();
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(directory, failure);
        }
    }

    private static DirectoryLock take(Path directory, FileChannel channel, boolean shared) throws IOException {
        if (!tryLock(channel, shared)) {
            channel.close();
            throw new BadInputException(
                    directory
                            + (shared
                                    ? ": another run is writing there; wait for it"
                                    : ": another run is writing or reading there; wait for it, or choose another directory with {out}"));
        }
        return new DirectoryLock(directory, channel);
    }

    private static boolean tryLock(FileChannel channel, boolean shared) throws IOException {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
