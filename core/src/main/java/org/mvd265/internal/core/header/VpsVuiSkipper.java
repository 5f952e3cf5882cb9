package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitstreamException;

/** Passes over vps_vui(), which decoding does not need but which stands before the 3D extension. */
final class VpsVuiSkipper {
    private static final int VIDEO_SIGNAL_INFO_BITS = 28;

    private final BitReader in;
    private final Vps vps;
    private final int layerCount;

    VpsVuiSkipper(BitReader in, Vps vps) {
        this.in = in;
        this.vps = vps;
        layerCount = vps.layers.size();
    }

    void skip() {
        boolean picTypesAligned = in.flag();
        if (picTypesAligned || in.flag()) {
            in.skip(1);
        }
        skipRates();
        skipVideoSignalInfo();
        if (!in.flag()) {
            skipTiles();
        }
        if (!in.flag()) {
            in.skip(layerCount);
        }
        in.skip(2);
        if (in.flag()) {
            skipInterLayerRestrictions();
        }
        if (in.flag()) {
            throw BitstreamException.unsupported("HRD parameters for bitstream partitions");
        }
        long independentLayers =
                vps.layers.stream().filter(l -> l.directDependencyFlags == 0).count();
        in.skip(independentLayers - 1);
    }

    private void skipRates() {
        int bitRateFlags = in.u(1);
        int picRateFlags = in.u(1);
        for (int i = 0; i < vps.layerSets.size(); i++) {
            for (int j = VpsExtensionSyntax.maxSubLayersMinus1(vps, i); j >= 0; j--) {
                in.skip(32L * in.u(bitRateFlags) + 18L * in.u(picRateFlags));
            }
        }
    }

    private void skipVideoSignalInfo() {
        boolean indexed = in.flag();
        int count = indexed ? in.u(4) + 1 : layerCount;
        in.skip((long) count * VIDEO_SIGNAL_INFO_BITS + (indexed && count > 1 ? 4L * layerCount : 0));
    }

    private void skipTiles() {
        long tiled = 0;
        for (int i = 0; i < layerCount; i++) {
            if (in.flag()) {
                tiled |= 1L << i;
                in.skip(1);
            }
        }
        for (int i : VpsExtensionSyntax.setBits(tiled)) {
            in.skip(Long.bitCount(vps.layers.get(i).directDependencyFlags & tiled));
        }
    }

    private void skipInterLayerRestrictions() {
        for (VpsLayer layer : vps.layers) {
            for (int j = Long.bitCount(layer.directDependencyFlags); j > 0; j--) {
                if (in.ue() != 0 && in.flag()) {
                    in.skipCodes(1);
                }
            }
        }
    }
}
