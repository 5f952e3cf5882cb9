package org.mvd265.internal.host.headers;

import org.mvd265.internal.core.header.HrdParameters;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.Vui;

/** The SPS and PPS that a layer starts from. */
final class LayerDefaults {
    private static final int MAX_SAR_TERM = 0xffff;

    private LayerDefaults() {}

    static ParameterSets of(SequenceFormat format, Vps vps, int layer) {
        Pps pps = new Pps();
        pps.signDataHidingEnabledFlag = true;
        return new ParameterSets(vps, sps(format, vps, layer), pps);
    }

    private static Sps sps(SequenceFormat format, Vps vps, int layer) {
        Sps sps = new Sps();
        // FFmpeg 9 reads a VPS's extension only for a stereo pair. Elsewhere it fails the packet of an SPS that needs
        // one, and near the end that loses the frames which its threads hold.
        sps.multiLayerExtSpsFlag = layer > 0 && !format.depth() && format.viewCount() == 2;
        sps.spsMaxSubLayersMinus1 = vps.vpsMaxSubLayersMinus1;
        sps.spsTemporalIdNestingFlag = vps.vpsTemporalIdNestingFlag;
        sps.profileTierLevel = vps.profileTierLevel(layer);
        vps.repFormats.get(vps.layers.get(layer).repFormatIdx).applyTo(sps);
        sps.log2MaxPicOrderCntLsbMinus4 = format.structure().log2MaxPocLsb() - 4;
        VpsBuilder.setOrdering(sps.ordering, format.structure());
        sps.log2DiffMaxMinLumaCodingBlockSize = 3;
        sps.log2DiffMaxMinLumaTransformBlockSize = 3;
        sps.sampleAdaptiveOffsetEnabledFlag = true;
        sps.spsTemporalMvpEnabledFlag = true;
        sps.strongIntraSmoothingEnabledFlag = true;
        for (ShortTermRps rps : format.structure().referenceSets()) {
            sps.shortTermRefPicSets.add(rps.shortestAfter(sps.shortTermRefPicSets, false));
        }
        sps.extensions.extension3dFlag = layer > 0 && format.depth();
        // Players take the second view's rate, aspect and range from its own SPS; 3D decoders use the base layer's.
        sps.vuiParametersPresentFlag = layer == 0 || !format.depth();
        describe(format.video(), sps.vui);
        // The buffer holds all layers. What is true of them together is true of the base layer alone.
        HrdParameters buffer = format.video().rate().buffer();
        if (layer == 0 && buffer != null) {
            sps.vui.setHrdParameters(buffer, sps.spsMaxSubLayersMinus1);
        }
        return sps;
    }

    private static void describe(SequenceFormat.Video video, Vui vui) {
        vui.timing.presentFlag = true;
        vui.timing.timeScale = video.frameRate().numerator();
        vui.timing.numUnitsInTick = video.frameRate().denominator();
        SequenceFormat.Signal signal = video.signal();
        vui.videoSignalTypePresentFlag = signal.fullRange() || signal.statesColour();
        vui.videoFullRangeFlag = signal.fullRange();
        vui.colourDescriptionPresentFlag = signal.statesColour();
        vui.colourPrimaries = signal.primaries();
        vui.transferCharacteristics = signal.transfer();
        vui.matrixCoeffs = signal.matrix();
        vui.chromaLocInfoPresentFlag = signal.chromaLocation() != 0;
        vui.chromaSampleLocTypeTopField = signal.chromaLocation();
        vui.chromaSampleLocTypeBottomField = signal.chromaLocation();
        SequenceFormat.Fraction aspect = video.sampleAspect();
        if (aspect != null) {
            int divisor = (Math.max(aspect.numerator(), aspect.denominator()) - 1) / MAX_SAR_TERM + 1;
            vui.setSampleAspectRatio(
                    Math.max(1, aspect.numerator() / divisor), Math.max(1, aspect.denominator() / divisor));
        }
    }
}
