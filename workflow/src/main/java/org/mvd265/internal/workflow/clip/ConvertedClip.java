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

    /** The source's latest layers. Their textures are free again, but their depth maps have been passed on. */
    private @Nullable List<Frame> converted;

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
        List<Frame> textures = spare != null
                ? spare
                : IntStream.range(0, format.layers()).mapToObj(format::newFrame).toList();
        spare = null;
        for (int layer = 0; layer < format.layers(); layer++) {
            if (!format.isDepth(layer)) {
                BitScale.convert(au.layers().get(layer), textures.get(layer), fullRange);
            }
        }
        converted = au.layers();
        return withTextures(au, textures);
    }

    @Override
    public void recycle(InputAu au) {
        spare = au.layers();
        if (converted != null) {
            source.recycle(withTextures(au, converted));
            converted = null;
        }
    }

    private InputAu withTextures(InputAu au, List<Frame> textures) {
        List<Frame> layers = IntStream.range(0, format.layers())
                .mapToObj(layer -> (format.isDepth(layer) ? au.layers() : textures).get(layer))
                .toList();
        return new InputAu(layers, au.cameras(), au.holes(), au.sourceDepth());
    }
}
