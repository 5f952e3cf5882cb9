package org.mvd265.api.encode;

/** Refuses settings that are out of range, or that contradict each other. */
final class SettingsCheck {
    private SettingsCheck() {}

    /** {@code depthQp} is as it was stated: -1 for none. */
    static void check(EncoderSettings settings, int depthQp) {
        check("width", settings.width(), 2, 8192);
        check("height", settings.height(), 2, 8192);
        if (((settings.width() | settings.height()) & 1) != 0) {
            throw new IllegalArgumentException(
                    "size " + settings.width() + "x" + settings.height() + " is odd; 4:2:0 needs even sides");
        }
        check("frame rate numerator", settings.frameRateNumerator(), 1, Integer.MAX_VALUE);
        check("frame rate denominator", settings.frameRateDenominator(), 1, Integer.MAX_VALUE);
        check("sample aspect width", settings.sampleAspectWidth(), 0, 65535);
        check("sample aspect height", settings.sampleAspectHeight(), 0, 65535);
        check("number of views", settings.views(), 1, 16);

        check("colour matrix", settings.colourMatrix(), 1, 14);
        check("colour primaries", settings.colourPrimaries(), 1, 22);
        check("chroma location", settings.chromaLocation(), 0, 5);
        check("transfer characteristics", settings.transferCharacteristics(), 1, 18);
        check("QP", settings.qp(), 0, 51);
        if (depthQp != -1) {
            check("depth QP", depthQp, 0, 51);
        }
        check("intra period", settings.intraPeriod(), 0, Integer.MAX_VALUE);
        check("device", settings.device(), -1, Integer.MAX_VALUE);
        check("number of threads", settings.threads(), 1, 1024);
        checkRates(settings);
        checkDepth(settings, depthQp);
    }

    private static void checkDepth(EncoderSettings settings, int depthQp) {
        if (settings.format() != StreamFormat.HEVC_3D
                && (settings.maxDepthError() != -1
                        || settings.depthTolerance().isPresent()
                        || settings.depthRepresentation().isPresent())) {
            throw new IllegalArgumentException("a depth error or representation is given, but there is no depth");
        }
        if (settings.maxDepthError() != -1) {
            check("maximum depth error", settings.maxDepthError(), 0, 255);
            if (depthQp != -1 || settings.bitrate() > 0 || settings.maxBitrate() > 0) {
                throw new IllegalArgumentException(
                        "a maximum depth error decides what depth takes, so it excludes a depth QP and a bit rate");
            }
        }
        if (settings.depthTolerance().isPresent() && (settings.bitrate() > 0 || settings.maxBitrate() > 0)) {
            throw new IllegalArgumentException(
                    "a maximum depth error decides what depth takes, so it excludes a bit rate");
        }
    }

    private static void checkRates(EncoderSettings settings) {
        check("bit rate", settings.bitrate(), 0, settings.maxBitrate() > 0 ? settings.maxBitrate() : Integer.MAX_VALUE);
        check("maximum bit rate", settings.maxBitrate(), settings.bufferSize() > 0 ? 1 : 0, Integer.MAX_VALUE);
        check("buffer size", settings.bufferSize(), settings.maxBitrate() > 0 ? 1 : 0, Integer.MAX_VALUE);
        check("frames of a part", settings.partFrames(), 0, Integer.MAX_VALUE);
        if (!settings.firstPass().isEmpty() && settings.bitrate() == 0) {
            throw new IllegalArgumentException("a second pass needs a bit rate");
        }
        if (!settings.firstPass().stream().allMatch(complexity -> complexity > 0 && Double.isFinite(complexity))) {
            throw new IllegalArgumentException("the first pass's complexities must be positive");
        }
    }

    static void check(String name, int value, int min, int max) {
        if (value < min || value > max) {
            String range = max == Integer.MAX_VALUE ? "at least " + min : "from " + min + " to " + max;
            throw new IllegalArgumentException(name + " is " + value + " but must be " + range);
        }
    }
}
