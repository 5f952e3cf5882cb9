package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.file.Errands;

/** Reads a clip's next instant on another thread while the last is used. Until closed, it alone may use the clip. */
final class ReadAhead implements AutoCloseable {
    private final Clip clip;
    private final Errands reader = new Errands("mvd265-read");
    private Errands.Errand<Optional<Clip.Instant>> next;

    /** What the caller got before, and is done with once it asks again. */
    private Clip.@Nullable Instant lent;

    ReadAhead(Clip clip) {
        this.clip = clip;
        next = reader.start(() -> Optional.ofNullable(clip.next()));
    }

    /** The next instant, which is valid until the next call; or null at the end, after which there is none. */
    Clip.@Nullable Instant next() throws IOException {
        Clip.Instant instant = next.result().orElse(null);
        if (lent != null) {
            clip.recycle(lent);
        }
        lent = instant;
        if (instant != null) {
            next = reader.start(() -> Optional.ofNullable(clip.next()));
        }
        return instant;
    }

    @Override
    public void close() {
        reader.close();
    }
}
