package org.mvd265.internal.host.headers;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.header.HrdParameters;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.Vps;

/**
 * What the headers say of a stream.
 *
 * @param video the pictures as the user sees them
 * @param cameras one per view, base view first, at the first frame; only their order counts without depth
 * @param depth 3D-HEVC if true; else MV-HEVC, or plain HEVC for one view
 * @param movingCameras whether each slice header carries camera parameters
 * @param structure what the picture structure needs of a decoder
 */
public record SequenceFormat(
        Video video, List<Camera> cameras, boolean depth, boolean movingCameras, Buffering structure) {
    private static final int MIN_CU = 8;
    private static final int CTU = 64;

    /** A positive fraction, kept in lowest terms. */
    public record Fraction(int numerator, int denominator) {
        public Fraction {
            if (numerator <= 0 || denominator <= 0) {
                throw new IllegalArgumentException(numerator + "/" + denominator + " must be positive");
            }
            int divisor = BigInteger.valueOf(numerator)
                    .gcd(BigInteger.valueOf(denominator))
                    .intValue();
            numerator /= divisor;
            denominator /= divisor;
        }
    }

    /**
     * The pictures before padding.
     *
     * @param sampleAspect null if unknown
     */
    public record Video(
            int width,
            int height,
            Fraction frameRate,
            @Nullable Fraction sampleAspect,
            Signal signal,
            Rate rate) {}

    /**
     * What is known beforehand of the whole stream's rate. It can raise the level.
     *
     * @param bitRate the most in bits per second if there is a buffer, else the mean, or 0 if unknown
     */
    public record Rate(long bitRate, @Nullable HrdParameters buffer) {
        public static Rate of(EncoderSettings settings) {
            if (settings.maxBitrate() == 0) {
                return new Rate(1000L * settings.bitrate(), null);
            }
            HrdParameters buffer = new HrdParameters(1000L * settings.maxBitrate(), 1000L * settings.bufferSize());
            return new Rate(buffer.bitRate(), buffer);
        }
    }

    /** What the samples stand for. Primaries, transfer and matrix are the standard's codes, in which 2 is unstated. */
    public record Signal(
            boolean fullRange,
            int primaries,
            int transfer,
            int matrix,
            boolean interlaced,
            int chromaLocation,
            int bitDepth) {
        private static final int UNSTATED = 2;

        public static Signal of(EncoderSettings settings) {
            return new Signal(
                    settings.fullRange(),
                    settings.colourPrimaries(),
                    settings.transferCharacteristics(),
                    settings.colourMatrix(),
                    settings.interlacedSource(),
                    settings.chromaLocation(),
                    settings.bitDepth());
        }

        boolean statesColour() {
            return primaries != UNSTATED || transfer != UNSTATED || matrix != UNSTATED;
        }
    }

    /**
     * The demands of the picture structure, the same in every layer.
     *
     * @param dpbSize the most pictures that a layer holds at once, the current one included
     * @param reorderPictures the most pictures that precede any picture in decoding order and follow it in output
     * @param subLayers the highest TemporalId plus one
     * @param log2MaxPocLsb at least 4; half its range must exceed any step from a TemporalId 0 picture
     * @param referenceSets the sets that slice headers can name by index
     */
    public record Buffering(
            int dpbSize, int reorderPictures, int subLayers, int log2MaxPocLsb, List<ShortTermRps> referenceSets) {}

    public SequenceFormat {
        cameras = List.copyOf(cameras);
        if (video.width <= 0 || video.height <= 0 || ((video.width | video.height) & 1) != 0) {
            throw new IllegalArgumentException(
                    "size " + video.width + "x" + video.height + " must be positive, and even for 4:2:0");
        }
        int maxViews = Vps.MAX_LAYERS / (depth ? 2 : 1);
        if (cameras.isEmpty() || cameras.size() > maxViews) {
            throw new IllegalArgumentException(cameras.size() + " views are outside 1 to " + maxViews);
        }
    }

    public int viewCount() {
        return cameras.size();
    }

    /** With depth, layers are texture, depth, texture, depth and so on. A layer's index is its nuh_layer_id. */
    public int layerCount() {
        return depth ? 2 * viewCount() : viewCount();
    }

    public int viewOf(int layer) {
        return depth ? layer >> 1 : layer;
    }

    public boolean isDepth(int layer) {
        return depth && (layer & 1) != 0;
    }

    /** ViewId: a view's rank along the rig, from the left. */
    public int viewId(int view) {
        double position = place(view);
        return (int) IntStream.range(0, viewCount())
                .filter(v -> place(v) < position || (place(v) == position && v < view))
                .count();
    }

    /** Without depth, the ids alone tell the eyes apart, so a rig that looks along negative Z is turned round. */
    private double place(int view) {
        Camera camera = cameras.get(view);
        return !depth && camera.zNear() * camera.focalLength() < 0 ? -camera.position() : camera.position();
    }

    public int codedWidth() {
        return roundUp(video.width, alignment());
    }

    public int codedHeight() {
        return roundUp(video.height, alignment());
    }

    /** HTM miscounts CTUs when exactly one side is a whole number of them, so then both are made so. */
    private int alignment() {
        return roundUp(video.width, MIN_CU) % CTU == 0 || roundUp(video.height, MIN_CU) % CTU == 0 ? CTU : MIN_CU;
    }

    private static int roundUp(int value, int unit) {
        return (value + unit - 1) / unit * unit;
    }
}
