package org.mvd265.internal.workflow.file;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A scratch file that is written and then read. It goes when it is closed, or when the process ends in any way. */
public final class Spool implements Closeable {
    /** The system's folder for such files. */
    public static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

    private final Path folder;
    private final FileChannel channel;
    private final DataOutputStream out;

    public Spool(Path folder) throws OutputException {
        this.folder = folder;
        try {
            channel = FileChannel.open(
                    Files.createTempFile(folder, ".mvd265-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw new OutputException(folder, e);
        }
        out = new DataOutputStream(new BufferedOutputStream(
                new FilterOutputStream(Channels.newOutputStream(channel)) {
                    @Override
                    public void write(byte[] bytes, int offset, int length) throws OutputException {
                        try {
                            out.write(bytes, offset, length);
                        } catch (IOException e) {
                            throw new OutputException(folder, e);
                        }
                    }
                },
                1 << 16));
    }

    /** The folder for the scratch of an output: its own, where there must be room for it anyway. */
    public static Path folderFor(Storage storage, Path output) {
        boolean file = storage.isLocal()
                && !output.equals(Outputs.STANDARD)
                && (!Files.exists(output) || Files.isRegularFile(output));
        return file ? output.toAbsolutePath().resolveSibling(".").normalize() : TEMPORARY;
    }

    /** Fails with an {@link OutputException}. */
    public DataOutputStream out() {
        return out;
    }

    /** What has been written. Closing either closes both. */
    public SeekableFile finish() throws IOException {
        return finish("a scratch file in " + folder);
    }

    SeekableFile finish(String name) throws IOException {
        out.flush();
        return new SeekableFile(name, channel);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
