package org.mvd265.internal.gpu.opencl;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** One compiled program on disk, after its checksum: a driver may crash on a damaged binary. */
final class ProgramCache {
    private static final int CHECKSUM_BYTES = 32;

    private final Path folder;
    private final Path file;

    /** The key names all that the binary depends on. */
    ProgramCache(Path folder, String key) {
        this.folder = folder;
        file = folder.resolve(HexFormat.of().formatHex(sha256(key.getBytes(StandardCharsets.UTF_8))) + ".bin");
    }

    /** The user's own cache folder, and never one relative to the working directory. */
    static @Nullable Path userFolder() {
        String[] choices = {
            System.getenv("XDG_CACHE_HOME"), System.getenv("LOCALAPPDATA"), System.getProperty("user.home") + "/.cache"
        };
        try {
            for (String choice : choices) {
                if (choice != null && Path.of(choice).isAbsolute()) {
                    return Path.of(choice, "mvd265", "opencl");
                }
            }
            return null;
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** The binary, or an empty array if there is no sound one. */
    byte[] read() {
        try {
            byte[] stored = Files.readAllBytes(file);
            byte[] binary = Arrays.copyOfRange(stored, Math.min(CHECKSUM_BYTES, stored.length), stored.length);
            return Arrays.equals(Arrays.copyOf(stored, CHECKSUM_BYTES), sha256(binary)) ? binary : new byte[0];
        } catch (IOException e) {
            return new byte[0];
        }
    }

    /** Returns whether it was stored. A cache that cannot be written only costs the next run a compilation. */
    boolean write(byte[] binary) {
        try {
            Path partial = Files.createTempFile(Files.createDirectories(folder), "partial", ".tmp");
            try {
                Files.write(partial, sha256(binary));
                Files.write(partial, binary, StandardOpenOption.APPEND);
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }
}
