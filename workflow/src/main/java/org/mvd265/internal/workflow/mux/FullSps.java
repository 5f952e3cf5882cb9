package org.mvd265.internal.workflow.mux;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ParameterSetStore;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;

/**
 * Spells out what an upper layer's SPS leaves to the VPS. FFmpeg 9 ignores the extension of a VPS with depth or more
 * than two layers, and fails the packet of an SPS that needs it. Near the end, that loses the frames its threads hold.
 */
final class FullSps {
    private FullSps() {}

    /** Rewrites the sets of a random access point, whose slices tell which layer each SPS serves. */
    static List<byte[]> rewrite(List<byte[]> sets, List<byte[]> units) {
        ParameterSetStore store = new ParameterSetStore();
        sets.stream()
                .filter(set -> NalBytes.type(set).isParameterSet())
                .map(NalBytes::parse)
                .forEach(store::put);
        Map<Integer, byte[]> byId = new HashMap<>();
        for (byte[] unit : units) {
            int layer = NalBytes.layerId(unit);
            if (layer > 0 && NalBytes.type(unit).isSlice()) {
                ParameterSets active = store.activate(layer, ppsId(NalBytes.parse(unit)));
                byte[] full = inFull(active.sps(), active.vps(), layer);
                byte[] shared = byId.put(active.sps().spsSeqParameterSetId, full);
                // Two views need no help, and an SPS that serves both texture and depth has no one format.
                boolean stereo = active.vps().layers.size() == 2
                        && !active.vps().layer(layer).isDepth();
                if (stereo || (shared != null && !Arrays.equals(shared, full))) {
                    return sets;
                }
            }
        }
        return sets.stream()
                .map(set -> NalBytes.type(set) == NalUnitType.SPS ? replace(set, byId) : set)
                .toList();
    }

    private static int ppsId(NalUnit slice) {
        BitReader header = new BitReader(slice.rbsp);
        // first_slice_segment_in_pic_flag and no_output_of_prior_pics_flag
        header.u(2);
        return header.ue();
    }

    private static byte[] inFull(Sps sps, Vps vps, int layer) {
        int top = vps.vpsMaxSubLayersMinus1;
        sps.multiLayerExtSpsFlag = false;
        sps.spsTemporalIdNestingFlag = vps.vpsTemporalIdNestingFlag;
        sps.profileTierLevel = vps.profileTierLevel(layer);
        sps.ordering.maxDecPicBufferingMinus1[top] = vps.ordering.maxDecPicBufferingMinus1[top];
        sps.ordering.maxNumReorderPics[top] = vps.ordering.maxNumReorderPics[top];
        return SpsSyntax.write(sps, layer);
    }

    private static byte[] replace(byte[] set, Map<Integer, byte[]> byId) {
        NalUnit old = NalBytes.parse(set);
        byte[] rbsp = byId.getOrDefault(SpsSyntax.readId(old), old.rbsp);
        return NalBytes.split(new NalUnit(old.header, rbsp).toAnnexB(false)).get(0);
    }
}
