package org.mvd265.internal.workflow.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The pipes of one job, each drained by a thread of its own. One process may feed several of them in any order, so
 * while the reader waits for one, the others are emptied into memory: otherwise both sides would wait for ever.
 */
public final class Pipes implements AutoCloseable {
    /** Opens a pipe, which blocks until it has a writer. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    private static final int READ_AHEAD = 1 << 20;
    private static final long MAX_BUFFERED =
            Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);
    private static final int PATIENCE_MILLIS = 50;

    private final Consumer<String> notes;
    private long buffered;
    private boolean starved;
    private boolean warned;
    private boolean closed;

    public Pipes(Consumer<String> notes) {
        this.notes = notes;
    }

    /** Returns at once; a failure to open shows when the stream is read. */
    public InputStream add(String name, Opener opener) {
        Pipe pipe = new Pipe(name);
        Thread thread = new Thread(() -> pipe.drain(opener), "mvd265-pipe");
        thread.setDaemon(true);
        thread.start();
        return pipe;
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private final class Pipe extends InputStream {
        private final String name;
        private final Queue<byte[]> pieces = new ArrayDeque<>();
        private int offset;
        private long held;
        private boolean ended;
        private @Nullable IOException failure;

        Pipe(String name) {
            this.name = name;
        }

        void drain(Opener opener) {
            IOException problem = null;
            try (InputStream in = opener.open()) {
                byte[] buffer = new byte[1 << 16];
                int count = in.read(buffer);
                while (count >= 0 && offer(Arrays.copyOf(buffer, count))) {
                    count = in.read(buffer);
                }
            } catch (IOException e) {
                problem = e;
            } finally {
                synchronized (Pipes.this) {
                    failure = problem;
                    ended = true;
                    Pipes.this.notifyAll();
                }
            }
        }

        private boolean offer(byte[] piece) throws IOException {
            synchronized (Pipes.this) {
                pieces.add(piece);
                held += piece.length;
                buffered += piece.length;
                Pipes.this.notifyAll();
                while (!closed && held >= READ_AHEAD && !(starved && buffered < MAX_BUFFERED)) {
                    await(0);
                }
                return !closed;
            }
        }

        @Override
        public int read(byte[] into, int at, int length) throws IOException {
            synchronized (Pipes.this) {
                awaitPiece();
                byte[] piece = pieces.peek();
                if (piece == null) {
                    if (failure != null) {
                        throw failure;
                    }
                    return -1;
                }
                int count = Math.min(length, piece.length - offset);
                System.arraycopy(piece, offset, into, at, count);
                offset += count;
                if (offset == piece.length) {
                    pieces.remove();
                    offset = 0;
                    held -= piece.length;
                    buffered -= piece.length;
                    Pipes.this.notifyAll();
                }
                return count;
            }
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 1 ? one[0] & 255 : -1;
        }

        private void awaitPiece() throws IOException {
            long since = System.nanoTime();
            while (pieces.isEmpty() && !ended && !closed) {
                if (!starved && System.nanoTime() - since > PATIENCE_MILLIS * 1_000_000L) {
                    starved = true;
                    Pipes.this.notifyAll();
                }
                if (starved && buffered >= MAX_BUFFERED && !warned) {
                    warned = true;
                    notes.accept("waiting for " + name + ", while the other pipes are " + (buffered >> 20)
                            + " MiB ahead; a program that feeds several pipes must take them in turn");
                }
                await(PATIENCE_MILLIS);
            }
            starved = false;
        }

        private void await(long millis) throws InterruptedIOException {
            try {
                Pipes.this.wait(millis);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
        }
    }
}
