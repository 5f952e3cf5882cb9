package org.mvd265.api.encode;

import static org.mvd265.api.encode.EncoderOptions.DEPTH_QP;
import static org.mvd265.api.encode.EncoderOptions.MOTION_SEARCH;
import static org.mvd265.api.encode.EncoderOptions.PASSES;
import static org.mvd265.api.encode.EncoderOptions.ROI_FILTER;

/** Refuses settings that contradict each other. */
final class SettingsCheck {
    private SettingsCheck() {}

    static void check(EncoderSettings settings) {
        refuseIf(
                ((settings.width() | settings.height()) & 1) != 0,
                "size " + settings.width() + "x" + settings.height() + " is odd; 4:2:0 needs even sides");
        refuseIf(
                settings.get(MOTION_SEARCH) != SearchPattern.GUIDED && settings.preset() != Preset.REFERENCE,
                "motion-search needs the preset reference");
        refuseIf(settings.bitDepth() == 9, "bit-depth is 9 but must be 8 or 10");
        refuseIf(
                settings.bitDepth() > 8 && settings.format() == StreamFormat.HEVC_3D,
                "3D-HEVC has 8 bits only; bit-depth 10 needs the format mv-hevc");
        checkRates(settings);
        checkDepth(settings);
        if (settings.stated(ROI_FILTER).isPresent()) {
            refuseIf(settings.format() == StreamFormat.MV_HEVC, "roi-filter needs depth, which MV-HEVC does not take");
        } else {
            refuseIf(
                    RoiFilter.OPTIONS.stream()
                            .anyMatch(option -> settings.stated(option).isPresent()),
                    "roi-blur, roi-background and roi-qp-offset need roi-filter");
        }
    }

    private static void checkDepth(EncoderSettings settings) {
        boolean bounded = settings.maxDepthError() >= 0;
        boolean measured = settings.depthTolerance().isPresent();
        boolean hasRate = settings.bitrate() > 0 || settings.maxBitrate() > 0;
        refuseIf(
                settings.format() != StreamFormat.HEVC_3D
                        && (bounded
                                || measured
                                || settings.depthRepresentation().isPresent()),
                "a depth error or representation is given, but there is no depth");
        refuseIf(
                bounded && (hasRate || settings.stated(DEPTH_QP).isPresent()),
                "a maximum depth error decides what depth takes, so it excludes a depth QP and a bit rate");
        refuseIf(measured && hasRate, "a maximum depth error decides what depth takes, so it excludes a bit rate");
    }

    private static void checkRates(EncoderSettings settings) {
        boolean limited = settings.maxBitrate() > 0;
        refuseIf(
                limited && settings.bitrate() > settings.maxBitrate(),
                "bitrate is " + settings.bitrate() + " but must be at most max-bitrate, " + settings.maxBitrate());
        refuseIf(limited && settings.bufferSize() == 0, "buffer-size is 0 but must be at least 1");
        refuseIf(!limited && settings.bufferSize() > 0, "--buffer-size needs --max-bitrate");
        refuseIf(
                settings.bitrate() == 0
                        && (settings.get(PASSES) == 2 || !settings.firstPass().isEmpty()),
                "--passes 2 needs --bitrate");
        refuseIf(
                !settings.firstPass().stream().allMatch(complexity -> complexity > 0 && Double.isFinite(complexity)),
                "the first pass's complexities must be positive");
    }

    private static void refuseIf(boolean condition, String message) {
        if (condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
