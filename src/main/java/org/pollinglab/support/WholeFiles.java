package org.pollinglab.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Iterator;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.file.PathUtils;
import org.pollinglab.BadInputException;

/**
 * Writes files that appear whole or not at all, so that a crash or a full disk never leaves half a result. The content
 * goes to a hidden file beside its place, is forced to disk, and is then renamed in one step. A file that is replaced
 * keeps its permissions, and any symbolic link to it.
 */
public final class WholeFiles {
    /** The ending of a file that is still being written. */
    public static final String PARTIAL = ".partial";

    private static final int MOST_LINKS = 40;

    private WholeFiles() {}

    public static void write(Path file, String text) {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] content) {
        draft(file, content).publish();
    }

    /** Writes text that need not fit in memory. */
    public static void write(Path file, Stream<String> parts) {
        draft(file, parts).publish();
    }

    /**
     * The new content of a file, whole on disk beside it.
     *
     * @param target the file that it is to replace, behind any symbolic links
     */
    public record Draft(Path partial, Path target) {
        /** Puts it in its place in one step. */
        public void publish() {
            try {
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException failure) {
                discard();
                throw cannotWrite(target, failure);
            }
        }

        void discard() {
            delete(partial);
        }
    }

    static Draft draft(Path file, byte[] content) {
        return draft(file, out -> out.write(content));
    }

    static Draft draft(Path file, Stream<String> parts) {
        return draft(file, out -> {
            for (Iterator<String> rest = parts.iterator(); rest.hasNext(); ) {
                out.write(rest.next().getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    /** Makes the directory's new names last through a power cut, as is needed before their source is deleted. */
    static void sync(Path directory) {
        try (var channel = FileChannel.open(directory, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a directory.
        }
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes beside the file, so that a crash or a full disk leaves the old content. */
    private static Draft draft(Path file, Content content) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file + ": cannot be written, because it is not an ordinary file");
        }
        Path target = behindLinks(file);
        Path partial = target.resolveSibling("." + target.getFileName() + PARTIAL);
        createParent(target);
        try {
            Files.deleteIfExists(partial);
            try (var channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
                }
                var out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
            return new Draft(partial, target);
        } catch (IOException failure) {
            try {
                Files.deleteIfExists(partial);
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw cannotWrite(file, failure);
        }
    }

    /** The file that a symbolic link stands for, which need not exist yet. */
    private static Path behindLinks(Path file) {
        Path target = file;
        try {
            for (int links = 0; Files.isSymbolicLink(target); links++) {
                if (links == MOST_LINKS) {
                    throw new BadInputException(file + ": cannot be written, because its symbolic links form a loop");
                }
                target = target.resolveSibling(Files.readSymbolicLink(target));
            }
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
        return target;
    }

    public static void createDirectory(Path directory) {
        try {
            if (!Files.isDirectory(directory)) {
                // Java would look for missing parents in the directory that it started in, which a host may have left.
                createParent(directory);
                Files.createDirectories(directory);
            }
        } catch (FileAlreadyExistsException inTheWay) {
            throw new BadInputException(inTheWay.getFile() + ": is a file, but a directory is needed here");
        } catch (IOException failure) {
            throw cannotWrite(directory, failure);
        }
    }

    private static void createParent(Path file) {
        Path parent = file.getParent();
        if (parent != null) {
            createDirectory(parent);
        }
    }

    public static UncheckedIOException cannotWrite(Path file, IOException failure) {
        return new UncheckedIOException(file + ": cannot be written: " + reason(failure), failure);
    }

    public static BadInputException cannotRead(Path file, IOException failure) {
        return new BadInputException(file + ": cannot be read: " + reason(failure));
    }

    /** The part of a file's name after its last dot, in lower case. */
    public static String extension(Path file) {
        return FilenameUtils.getExtension(String.valueOf(file.getFileName())).toLowerCase(Locale.ROOT);
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Why a file could not be read or written, without its name. */
    public static String reason(IOException failure) {
        if (failure instanceof DirectoryNotEmptyException) {
            return "a directory is in the way";
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(failure instanceof FileSystemException known ? known.getReason() : failure.getMessage());
    }

    public static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** Deletes a directory of scratch files with all that it holds, if it exists. */
    public static void deleteScratch(Path directory) {
        try {
            if (Files.exists(directory)) {
                PathUtils.deleteDirectory(directory);
            }
        } catch (IOException failure) {
            throw cannotWrite(directory, failure);
        }
    }
}
