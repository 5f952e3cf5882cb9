package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.video.BitScale;

/** A clip whose textures are taken to another bit depth as they are read. */
public final class ConvertedClip extends ForwardingClip {
    private final ClipFormat format;
    private final boolean fullRange;
    private @Nullable List<Frame> spare;

    private ConvertedClip(Clip source, int bitDepth, boolean fullRange) {
        super(source);
        format = source.format().withBitDepth(bitDepth);
        this.fullRange = fullRange;
    }

    /** The clip itself, if it has that depth. */
    public static Clip of(Clip source, int bitDepth, boolean fullRange) {
        return source.format().bitDepth() == bitDepth ? source : new ConvertedClip(source, bitDepth, fullRange);
    }

    @Override
    public ClipFormat format() {
        return format;
    }

    @Override
    public @Nullable InputAu next() throws IOException {
        InputAu au = source.next();
        if (au == null) {
            return null;
        }
        List<Frame> layers = IntStream.range(0, format.layers())
                .mapToObj(layer -> format.isDepth(layer) ? au.layers().get(layer) : texture(au, layer))
                .toList();
        spare = null;
        // Depth maps are passed on, and so are still in use.
        if (!format.hasDepth()) {
            source.recycle(au);
        }
        return new InputAu(layers, au.cameras(), au.holes(), au.sourceDepth());
    }

    private Frame texture(InputAu au, int layer) {
        Frame frame = spare != null ? spare.get(layer) : format.newFrame(layer);
        BitScale.convert(au.layers().get(layer), frame, fullRange);
        return frame;
    }

    @Override
    public void recycle(InputAu au) {
        spare = au.layers();
    }
}
