package org.pollinglab.testbed.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.pollinglab.BadInputException;
import org.pollinglab.support.WholeFiles;

/** Keeps other processes from writing to a directory. The system releases it when its holder dies. Readers take no lock, since a run's checksums expose a change under their hands. */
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
                    FileChannel.open(directory.resolve(NAME), StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(directory.resolve(NAME), failure);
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

    private static DirectoryLock take(Path directory, FileChannel channel) throws IOException {
        try {
            if (channel.tryLock() != null) {
                return new DirectoryLock(directory, channel);
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            // That is as good as another process.
        } catch (IOException unsupported) {
            channel.close();
            throw new BadInputException(
                    directory + ": its file system cannot lock a file (" + WholeFiles.reason(unsupported)
                            + "), so two runs could mix there; give {out} a directory on a local disk and copy the results, or ask for locks, such as Lustre's mount option flock");
        }
        channel.close();
        throw new BadInputException(
                directory + ": another run is writing there; wait for it, or choose another directory with {out}");
    }
}
