package org.mvd265.internal.core.decode;

import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.VpsLayer;

/** What the decoder takes. It refuses the rest by name, before any memory is set aside for it. */
final class Support {
    /** The limits of the highest level. */
    private static final int MAX_SIDE = 16_888;

    private static final long MAX_SAMPLES = 35_651_584;

    private Support() {}

    static void check(ParsedPicture picture) {
        Sps sps = picture.sets.sps();
        refuseIf(sps.chromaFormatIdc > 1, sps.chromaFormatIdc == 2 ? "4:2:2 chroma" : "4:4:4 chroma");
        checkBitDepth(picture);
        if (sps.rangeExtensionFlags != 0) {
            throw BitstreamException.unsupported("the coding tools of the range extensions")
                    .orFromADraft();
        }
        refuseIf(picture.layer().scalabilityId[VpsLayer.SPATIAL] != 0, "spatial or quality scalability (SHVC)");
        refuseIf(picture.layer().isDepth() && sps.hasChroma(), "depth layers with chroma");
        refuseIf(
                picture.layerId() > 0
                        && ExperimentalTool.hasUnknown(picture.sets.vps().profileTierLevel(picture.layerId())),
                "the experimental syntax of a later version");
        int[] extension = picture.header.extensionBytes;
        refuseIf(
                picture.sets.pps().pocResetInfoPresentFlag && extension.length > 0 && extension[0] >> 6 != 0,
                "resetting of the picture order count");
        checkSize(sps);
    }

    private static void checkBitDepth(ParsedPicture picture) {
        Sps sps = picture.sets.sps();
        int bitDepth = sps.bitDepth();
        refuseIf(bitDepth != 8 && bitDepth != 10, bitDepth + "-bit samples");
        refuseIf(
                sps.hasChroma() && sps.bitDepthChromaMinus8 != sps.bitDepthLumaMinus8,
                bitDepth + "-bit luma with " + (8 + sps.bitDepthChromaMinus8) + "-bit chroma");
        refuseIf(bitDepth > 8 && !sps.hasChroma(), "10-bit samples without chroma");
        refuseIf(bitDepth > 8 && picture.header.tools.profile3d, "10-bit samples in 3D-HEVC");
    }

    private static void checkSize(Sps sps) {
        int width = sps.picWidthInLumaSamples;
        int height = sps.picHeightInLumaSamples;
        String size = width + "x" + height;
        refuseIf(
                Math.max(width, height) > MAX_SIDE || (long) width * height > MAX_SAMPLES,
                "pictures of " + size + ", beyond level 6.2");
        BitstreamException.check(
                Math.min(width, height) > 0 && ((width | height) & ((1 << sps.minCbLog2SizeY()) - 1)) == 0,
                "the size " + size + " is no whole number of coding blocks");
        BitstreamException.check(
                sps.croppedWidth() > 0 && sps.croppedHeight() > 0, "the conformance window leaves no samples");
    }

    private static void refuseIf(boolean condition, String feature) {
        if (condition) {
            throw BitstreamException.unsupported(feature);
        }
    }
}
