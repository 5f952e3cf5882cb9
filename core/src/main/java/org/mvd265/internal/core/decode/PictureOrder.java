package org.mvd265.internal.core.decode;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsLayer;

/** Gives each picture its order count and access unit, and drops those that lack references after a random access. */
final class PictureOrder {
    private final Map<Integer, LayerState> layers = new HashMap<>();
    private int lastPlace = Integer.MAX_VALUE;
    private int lastPoc;

    private static final class LayerState {
        int prevTid0Poc;
        boolean skipsRasl;
    }

    /** After an end of sequence, each layer starts afresh at its next IRAP picture. */
    void endSequence(int layerId) {
        layers.keySet().removeIf(id -> layerId == 0 || id == layerId);
    }

    /** The picture that a segment starts, or null if it cannot be decoded and is to be passed over. */
    @Nullable
    ParsedPicture start(ParsedPicture.Segment first) {
        NalHeader nal = first.header().nal;
        NalUnitType type = nal.type();
        boolean started = layers.containsKey(nal.layerId());
        if (!started && !(type.isIrap() && referenceLayersStarted(first))) {
            return null;
        }
        LayerState state = layers.computeIfAbsent(nal.layerId(), id -> new LayerState());
        boolean startsSequence = type.isIrap() && (!started || type != NalUnitType.CRA);
        if (type.isIrap()) {
            state.skipsRasl = startsSequence;
        } else if (type.isRasl() && state.skipsRasl) {
            return null;
        }
        int maxLsb = 1 << first.sets().sps().log2MaxPicOrderCntLsb();
        int lsb = first.header().slicePicOrderCntLsb;
        int place = place(first.sets().vps(), nal.layerId());
        boolean joinsAccessUnit = place > lastPlace && (lastPoc & (maxLsb - 1)) == lsb;
        if (!joinsAccessUnit) {
            lastPoc = startsSequence ? lsb : nearest(state.prevTid0Poc, lsb, maxLsb);
        }
        lastPlace = place;
        boolean discardable = nal.layerId() > 0 && (first.header().extraSliceHeaderBits & 1) != 0;
        if (nal.temporalId() == 0 && !type.isLeading() && !type.isSubLayerNonReference() && !discardable) {
            state.prevTid0Poc = lastPoc;
        }
        ParsedPicture picture = new ParsedPicture(first, lastPoc);
        picture.startsAccessUnit = !joinsAccessUnit;
        picture.startsSequence = startsSequence;
        return picture;
    }

    private boolean referenceLayersStarted(ParsedPicture.Segment first) {
        Vps vps = first.sets().vps();
        VpsLayer layer = vps.layer(first.header().nal.layerId());
        return IntStream.range(0, vps.layers.size())
                .filter(layer::dependsOn)
                .map(ref -> vps.layers.get(ref).layerIdInNuh)
                .allMatch(id -> layers.containsKey(id) || place(vps, id) > place(vps, layer.layerIdInNuh));
    }

    /** Rises through an access unit. */
    private static int place(Vps vps, int layerId) {
        return ExperimentalTool.putsDepthFirst(vps) ? ExperimentalTool.depthFirstPlace(layerId) : layerId;
    }

    /** The order count with given low bits that lies nearest to an earlier one. */
    private static int nearest(int previous, int lsb, int maxLsb) {
        int ahead = (lsb - previous) & (maxLsb - 1);
        return previous + (ahead > maxLsb / 2 ? ahead - maxLsb : ahead);
    }
}
