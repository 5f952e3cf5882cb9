package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.Sampling;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoSource;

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

    /** Tells the layout from the texture's length, or else from the flat chroma that marks 4:2:0. */
    static RawDepth detect(VideoSource source, Size size, int textureFrames) throws IOException {
        int bytes = YUV420.layout(size).bytes();
        byte[] first = source.peek(bytes);
        boolean greyChroma = first.length == bytes && isGrey(first, size.samples(), bytes);
        boolean looks420 = greyChroma && !isGrey(first, 0, size.samples());
        long length = source.length();
        if (textureFrames <= 0 || length < 0) {
            if (looks420) {
                return YUV420;
            }
            throw unclear(source, "the layout of this raw depth cannot be told without the files' lengths");
        }
        String as420 = "as 4:2:0 it ends before frame " + length / bytes;
        for (RawDepth format : List.of(YUV420, GREY, GREY_16, YUV420_16)) {
            if (length == (long) textureFrames * format.layout(size).bytes()) {
                // Two frames of 4:2:0 are as long as three of 4:0:0.
                if (format != YUV420 && looks420 && length % bytes == 0) {
                    throw unclear(source, "it fits the texture as " + format + ", but looks like 420; " + as420);
                }
                return format;
            }
        }
        if (greyChroma) {
            return YUV420;
        }
        throw unclear(
                source,
                "it is not the texture's " + textureFrames + " frames of " + size + ": " + as420
                        + ", as 4:0:0 before frame " + length / size.samples());
    }

    private static InputException unclear(VideoSource source, String problem) {
        return new InputException(source.name(), problem + "; --depth-format 420 or 400 states the layout");
    }

    private static boolean isGrey(byte[] samples, int from, int to) {
        return IntStream.range(from, to).allMatch(i -> samples[i] == (byte) 128);
    }

    @Override
    public String toString() {
        return label;
    }
}
