package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;

/** Depth that was made from its texture's pictures as they are stored, and is cropped and turned as they are shown. */
final class FramedReader extends ForwardingReader {
    private final Framing framing;

    FramedReader(VideoReader source, Framing framing) {
        super(source);
        this.framing = framing;
    }

    /**
     * What of a texture's framing its depth still needs. Where the shapes cannot tell, depth follows the tags of an
     * image, which many programs ignore, but not those of a video, which they apply.
     */
    static Framing needed(VideoReader texture, VideoReader depth) {
        Framing framing = texture.extras().framing();
        if (framing.isNone() || !depth.extras().framing().isNone()) {
            return Framing.NONE;
        }
        Size shown = texture.layout().size();
        Size stored = framing.stored(shown);
        Size own = depth.layout().size();
        if (own.equals(stored) && !own.equals(shown)) {
            return framing;
        }
        boolean shapesTell = framing.orientation().swapsSides() && lie(shown) != 0 && lie(own) != 0;
        boolean turns = shapesTell ? lie(own) != lie(shown) : texture.isImages();
        return turns ? new Framing(Margins.NONE, framing.orientation()) : Framing.NONE;
    }

    /** Positive for landscape, and negative for portrait. */
    private static int lie(Size size) {
        return Integer.compare(size.width(), size.height());
    }

    @Override
    public Layout layout() {
        return framing.shown(source.layout());
    }

    @Override
    public @Nullable Raster next() throws IOException {
        Raster stored = source.next();
        return stored == null ? null : framing.shown(stored);
    }
}
