package org.mvd265.internal.cli.viewer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.StreamClip;

/** Decodes a stream a little ahead of the window, on a thread of its own. A file starts again at its end. */
final class Playback implements AutoCloseable {
    /** Covers the burst in which a group of reordered pictures comes out. */
    private static final int AHEAD = 10;

    private final BlockingQueue<Still> stills = new ArrayBlockingQueue<>(AHEAD);
    private final Thread thread;
    private volatile @Nullable Throwable failure;

    /** {@code opened} is the stream at {@code path}; its caller closes it. */
    Playback(Path path, StreamClip opened) {
        thread = new Thread(() -> run(path, opened), "playback");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((self, thrown) -> failure = thrown);
        thread.start();
    }

    /**
     * The next access unit, or null if none is ready within a moment. Fails once all before a fault have been taken.
     */
    @Nullable
    Still poll() throws IOException, InterruptedException {
        Throwable known = failure;
        Still still = stills.poll(10, TimeUnit.MILLISECONDS);
        if (still != null || known == null) {
            return still;
        }
        if (known instanceof IOException damaged) {
            throw damaged;
        }
        throw new IllegalStateException("decoding failed", known);
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void run(Path path, StreamClip opened) {
        try {
            play(opened);
            while (Files.isRegularFile(path)) {
                try (StreamClip again = StreamClip.open(path, DecodeOptions.defaults())) {
                    play(again);
                }
            }
        } catch (IOException e) {
            failure = e;
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void play(StreamClip clip) throws IOException, InterruptedException {
        int number = 0;
        for (Clip.InputAu au = clip.next(); au != null; au = clip.next()) {
            stills.put(new Still(number++, au, clip.overlays()));
        }
    }
}
