package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.file.ReaderThreads;

/**
 * Reads a clip's next access unit on another thread while the last is used. Until closed, it alone may use the clip.
 */
final class ReadAhead implements AutoCloseable {
    private final Clip clip;
    private final ReaderThreads reader = new ReaderThreads("mvd265-read");
    private ReaderThreads.Read<Optional<Clip.InputAu>> next;

    /** What the caller got before, and is done with once it asks again. */
    private Clip.@Nullable InputAu lent;

    ReadAhead(Clip clip) {
        this.clip = clip;
        next = reader.start(() -> Optional.ofNullable(clip.next()));
    }

    /** The next access unit, which is valid until the next call; or null at the end, after which there is none. */
    Clip.@Nullable InputAu next() throws IOException {
        Clip.InputAu au = next.result().orElse(null);
        if (lent != null) {
            clip.recycle(lent);
        }
        lent = au;
        if (au != null) {
            next = reader.start(() -> Optional.ofNullable(clip.next()));
        }
        return au;
    }

    @Override
    public void close() {
        reader.close();
    }
}
