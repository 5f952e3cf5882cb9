package org.mvd265.internal.workflow.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** A file that is written under a hidden name beside its final one, which it takes only when it is whole. */
final class AtomicFile {
    private static final long LOCKED_WITHIN_MILLIS = 10_000;
    private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> UNFINISHED.forEach(AtomicFile::delete)));
    }

    private final Path target;
    private final Path part;
    private final FileChannel channel;

    /** The target is an absolute path, with links resolved. */
    AtomicFile(Path target) throws IOException {
        this.target = target;
        String name = target.getFileName().toString();
        // The hidden name must fit wherever the final one does.
        String prefix = "." + (name.length() > 56 ? Integer.toHexString(name.hashCode()) : name) + ".";
        removeLeftovers(prefix);
        String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
        part = target.resolveSibling(prefix + unique + ".part");
        UNFINISHED.add(part);
        channel = FileChannel.open(part, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        tryLock(channel);
    }

    FileChannel channel() {
        return channel;
    }

    /** Makes sure that the bytes are on the disk, which is when a full one may first show. */
    void sync() throws IOException {
        channel.force(false);
    }

    void publish(boolean replace) throws IOException {
        channel.close();
        if (replace) {
            Files.move(part, target, StandardCopyOption.ATOMIC_MOVE);
        } else {
            publishNew();
        }
        discard();
    }

    /** A link fails if the name was taken meanwhile, where a rename would overwrite. */
    private void publishNew() throws IOException {
        try {
            Files.createLink(target, part);
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (IOException | UnsupportedOperationException noLinksHere) {
            Files.move(part, target);
        }
    }

    void discard() throws IOException {
        try {
            channel.close();
        } finally {
            delete(part);
            UNFINISHED.remove(part);
        }
    }

    /** A killed run leaves its part behind. A live one locks it just after making it, and before it writes. */
    private void removeLeftovers(String prefix) {
        Pattern pattern = Pattern.compile(Pattern.quote(prefix) + "[0-9a-f]{8}\\.part");
        try (DirectoryStream<Path> parts = Files.newDirectoryStream(
                target.resolveSibling("."),
                path -> pattern.matcher(path.getFileName().toString()).matches())) {
            for (Path other : parts) {
                if (!UNFINISHED.contains(other.normalize()) && isAbandoned(other)) {
                    delete(other);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Tidying is a courtesy: a folder that cannot be listed may still be written.
        }
    }

    private static boolean isAbandoned(Path part) throws IOException {
        try (FileChannel other = FileChannel.open(part, StandardOpenOption.WRITE)) {
            long age =
                    System.currentTimeMillis() - Files.getLastModifiedTime(part).toMillis();
            return (other.size() > 0 || age > LOCKED_WITHIN_MILLIS) && tryLock(other);
        }
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException noLocksHere) {
            return false;
        }
    }

    private static void delete(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // The hidden file stays, and the next run on this output removes it.
        }
    }
}
