package org.mvd265.internal.workflow.chunk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.host.headers.StreamHeaders;

/**
 * Brings the headers of one layered chunk that 0.1.0 kept to today's form, and leaves its slice data alone. HTM's
 * decoder needs its first picture to start all layers afresh, and FFmpeg 9 needs its upper SPSs in full.
 */
final class OldHeaders {
    private final ChunkSets sets;

    /** By layer: the sets that its slices now refer to, where those are added ones. */
    private final Map<Integer, ParameterSets> moved = new HashMap<>();

    private int unitsLeft;

    /** {@code partFrames} is 0 for a chunk that is a whole stream. */
    OldHeaders(byte[] firstUnit, int partFrames) {
        unitsLeft = partFrames;
        sets = new ChunkSets(NalBytes.split(firstUnit));
        ParameterSets base = sets.copyFor(0);
        if (partFrames > 0 && sets.layers().size() > 1 && base.pps().numExtraSliceHeaderBits == 0) {
            // Only the IDR picture takes this PPS, so the other base pictures stay as they are.
            base.pps().numExtraSliceHeaderBits = StreamHeaders.JOINING_BITS;
            sets.addPps(base.pps(), 0);
            moved.put(0, base);
        }
        spellOut(base.vps());
    }

    /** The chunk's next access unit. Those of today's chunks come back as they are. */
    byte[] renew(AccessUnit unit) {
        boolean first = unit.frame() == 0;
        boolean ends = --unitsLeft == 0 && moved.containsKey(0);
        if (!ends && !(first ? sets.isChanged() : moved.keySet().stream().anyMatch(layer -> layer > 0))) {
            return unit.bytes();
        }
        List<byte[]> units = new ArrayList<>(first ? sets.units() : NalBytes.split(unit.bytes()));
        if (ends && !first) {
            units.replaceAll(nal -> NalBytes.type(nal).isSlice() && NalBytes.layerId(nal) == 0
                    ? sets.rewrite(nal, null, header -> release(header, -unit.frame()))
                    : nal);
        }
        units.replaceAll(this::renew);
        return NalBytes.join(units);
    }

    /** HTM's decoder aborts if the last picture keeps the first, whose POC comes again. One that is used must stay. */
    private static void release(SliceHeader header, int deltaPoc) {
        ShortTermRps old = header.shortTermRps;
        int[] used = IntStream.range(0, old.size())
                .filter(old::usedByCurrPic)
                .map(old::deltaPoc)
                .toArray();
        int[] kept = IntStream.range(0, old.size())
                .map(old::deltaPoc)
                .filter(other -> other != deltaPoc)
                .toArray();
        header.shortTermRps = ShortTermRps.of(used, kept);
        header.shortTermRefPicSetSpsFlag = false;
    }

    private byte[] renew(byte[] unit) {
        NalUnitType type = NalBytes.type(unit);
        int layer = NalBytes.layerId(unit);
        ParameterSets to = moved.get(layer);
        if (to == null || !type.isSlice() || (layer == 0 && !type.isIdr())) {
            return unit;
        }
        return sets.rewrite(unit, to, layer == 0 ? StreamHeaders::startAfresh : header -> {});
    }

    /** An SPS that served both texture and depth has no one format. The textures keep it, as they may have two PPSs. */
    private void spellOut(Vps vps) {
        List<Integer> upper = sets.layers().stream()
                .filter(layer -> layer > 0)
                .sorted(Comparator.comparing(layer -> vps.layer(layer).isDepth()))
                .toList();
        if (upper.size() == 1 && !vps.layer(upper.get(0)).isDepth()) {
            return;
        }
        Map<Integer, Boolean> servesDepth = new HashMap<>();
        for (int layer : upper) {
            ParameterSets own = sets.copyFor(layer);
            if (own.sps().multiLayerExtSpsFlag) {
                boolean depth = vps.layer(layer).isDepth();
                fillIn(own.sps(), vps, layer);
                if (servesDepth.computeIfAbsent(own.sps().spsSeqParameterSetId, id -> depth) == depth) {
                    sets.replaceSps(own.sps());
                } else {
                    move(layer, own);
                }
            }
        }
    }

    /** With depth, all upper sets travel in layer 1. */
    private void move(int layer, ParameterSets own) {
        sets.addSps(own.sps(), 1);
        own.pps().ppsSeqParameterSetId = own.sps().spsSeqParameterSetId;
        sets.addPps(own.pps(), 1);
        moved.put(layer, own);
    }

    private static void fillIn(Sps sps, Vps vps, int layer) {
        int top = vps.vpsMaxSubLayersMinus1;
        sps.multiLayerExtSpsFlag = false;
        sps.spsTemporalIdNestingFlag = vps.vpsTemporalIdNestingFlag;
        sps.profileTierLevel = vps.profileTierLevel(layer);
        sps.ordering.maxDecPicBufferingMinus1[top] = vps.ordering.maxDecPicBufferingMinus1[top];
        sps.ordering.maxNumReorderPics[top] = vps.ordering.maxNumReorderPics[top];
    }
}
