package org.mvd265.internal.host.io.clip;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.internal.host.io.file.InputException;
import org.mvd265.internal.host.io.video.Layout;
import org.mvd265.internal.host.io.video.Sampling;
import org.mvd265.internal.host.io.video.Size;
import org.mvd265.internal.host.io.video.VideoSource;

/** The layouts of a raw depth file. */
public enum RawDepth {
    YUV420("420", Sampling.YUV420, 8),
    GREY("400", Sampling.MONO, 8),
    YUV420_16("420p16", Sampling.YUV420, 16),
    GREY_16("400p16", Sampling.MONO, 16);

    private final String label;
    private final Sampling sampling;
    private final int bitDepth;

    RawDepth(String label, Sampling sampling, int bitDepth) {
        this.label = label;
        this.sampling = sampling;
        this.bitDepth = bitDepth;
    }

    Layout layout(Size size) {
        return new Layout(size, sampling, bitDepth);
    }

    /**
     * Tells the layout from the texture's length. Flat chroma marks 4:2:0 where lengths are unknown, and also where a
     * 4:2:0 file that is too short happens to have the length of a 4:0:0 one.
     */
    static RawDepth detect(VideoSource source, Size size, int textureFrames) throws IOException {
        int bytes = YUV420.layout(size).bytes();
        byte[] first = source.peek(bytes);
        boolean greyChroma = first.length == bytes && isGrey(first, size.samples(), bytes);
        if (greyChroma && !isGrey(first, 0, size.samples())) {
            return YUV420;
        }
        boolean measurable = textureFrames > 0 && source.length() >= 0;
        for (RawDepth format : List.of(YUV420, GREY, GREY_16)) {
            if (measurable
                    && source.length()
                            == (long) textureFrames * format.layout(size).bytes()) {
                return format;
            }
        }
        if (greyChroma && measurable) {
            return YUV420;
        }
        String problem = measurable
                ? "its " + source.length() + " bytes are not the texture's " + textureFrames + " frames of " + size
                        + ": as 4:2:0 it ends at frame " + source.length() / bytes + ", as 4:0:0 at frame "
                        + source.length() / size.samples()
                : "the layout of this raw depth cannot be told without the files' lengths";
        throw new InputException(source.name(), problem + "; --depth-format 420 or 400 states the layout");
    }

    private static boolean isGrey(byte[] samples, int from, int to) {
        return IntStream.range(from, to).allMatch(i -> samples[i] == (byte) 128);
    }

    @Override
    public String toString() {
        return label;
    }
}
