package org.mvd265.internal.core.decode;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;

/** A picture's memory, with what keeps it from being reused. Only the thread that reads the stream touches this. */
final class PictureBuffer {
    final Picture picture;

    /** Completes once the samples are final. */
    CompletableFuture<Void> decoded = CompletableFuture.completedFuture(null);

    /** The VPS that describes its layer. */
    @Nullable
    Vps vps;

    boolean usedForReference;
    boolean awaitsOutput;

    /** The place in decoding order of the last picture that reads or writes it. */
    long lastUse;

    PictureBuffer(PictureFormat format) {
        picture = new Picture(format);
    }

    /** About how much memory a buffer takes. */
    static long bytes(PictureFormat format) {
        long padded = (long) (format.width() + 2 * Picture.MARGIN) * (format.height() + 2 * Picture.MARGIN);
        return padded * (format.hasChroma() ? 3 : 2)
                + (long) format.width() * format.height()
                + 256L * format.sizeInCtbs();
    }
}
