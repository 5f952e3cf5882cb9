package org.mvd265.internal.workflow.render;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.mvd265.internal.core.render.Composer;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.workflow.clip.Clip;

/** Renders a whole clip, a frame to a worker, while the calling thread reads and writes. */
public final class ClipRenderer {
    private final Deque<Task> tasks = new ArrayDeque<>();
    private final PictureOutput output;
    private final Runnable progress;
    private int written;

    private record Task(Clip.InputAu au, Composer composer, Future<PictureOutput.Prepared> picture) {}

    /** {@code progress} is called after each frame. */
    public ClipRenderer(PictureOutput output, Runnable progress) {
        this.output = output;
        this.progress = progress;
    }

    /** Returns the number of frames. */
    public int render(Clip clip, Shot shot, int threads) throws IOException {

        ExecutorService workers = Executors.newFixedThreadPool(threads);
        try {
            for (Clip.InputAu au = clip.next(); au != null; au = clip.next()) {
                List<SourceView> views = Views.of(au);
                Composer composer = tasks.size() > threads + 1
                        ? writeOldest(clip)
                        : Views.composer(clip.format(), shot.arrangement());
                tasks.add(new Task(au, composer, workers.submit(() -> output.prepare(composer, views, shot))));
            }
            while (!tasks.isEmpty()) {
                writeOldest(clip);
            }
            return written;
        } finally {
            workers.shutdownNow();
        }
    }

    /** Returns the composer that is free again. */
    private Composer writeOldest(Clip clip) throws IOException {
        Task task = tasks.remove();
        try {
            task.picture.get().write(written++);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("rendering was interrupted");
        } catch (ExecutionException e) {
            throw new IllegalStateException("frame " + written + " could not be rendered", e.getCause());
        }
        clip.recycle(task.au);
        progress.run();
        return task.composer;
    }
}
