package org.mvd265.internal.workflow.file;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A file that is read at many places at once, as an index and the data that it points to are. */
public final class SeekableFile implements Closeable {
    private final String name;
    private final FileChannel channel;
    private final long size;

    SeekableFile(String name, FileChannel channel) throws IOException {
        this.name = name;
        this.channel = channel;
        size = channel.size();
    }

    /** Opens a regular file of this machine. Messages call it by the name. */
    public static SeekableFile open(Path path, String name) throws InputException {
        try {
            return new SeekableFile(name, FileChannel.open(path));
        } catch (IOException e) {
            throw new InputException(name, e);
        }
    }

    /** Reads a pipe or a remote file to its end, into a temporary file. */
    public static SeekableFile copyOf(InputStream in, String name) throws IOException {
        Spool spool = new Spool(Spool.TEMPORARY);
        try {
            in.transferTo(spool.out());
            return spool.finish(name);
        } catch (IOException e) {
            spool.close();
            throw e;
        }
    }

    public String name() {
        return name;
    }

    public long size() {
        return size;
    }

    /** The bytes from one place up to another, unbuffered. It needs no closing. */
    public InputStream range(long from, long to) {
        return new InputStream() {
            private long position = from;

            @Override
            public int read(byte[] into, int at, int length) throws InputException {
                if (position >= to) {
                    return length == 0 ? 0 : -1;
                }
                int count = readAt(position, ByteBuffer.wrap(into, at, (int) Math.min(length, to - position)));
                position += count;
                return count;
            }

            @Override
            public int read() throws InputException {
                byte[] one = new byte[1];
                return read(one, 0, 1) == 1 ? one[0] & 255 : -1;
            }
        };
    }

    /** As {@link #range}, for reading numbers. */
    public DataInputStream numbers(long from, long to) {
        return new DataInputStream(
                new BufferedInputStream(range(from, to), (int) Math.max(1, Math.min(to - from, 8192))));
    }

    private int readAt(long position, ByteBuffer into) throws InputException {
        int count;
        try {
            count = channel.read(into, position);
        } catch (IOException e) {
            throw new InputException(name, e);
        }
        if (count < 0) {
            throw new InputException(name, "has become shorter while it was read");
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
