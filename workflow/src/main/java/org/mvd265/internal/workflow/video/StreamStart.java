package org.mvd265.internal.workflow.video;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.HdrSei;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.core.header.VpsSyntax;

/** What the first NAL units of HEVC say beside its SPS. No picture needs it, so damage in it is passed over. */
public final class StreamStart {
    private static final int FRAME_PACKING = 45;
    private static final int SIDE_BY_SIDE = 3;
    private static final int TOP_BOTTOM = 4;
    private static final int RIGHT_FIRST = 2;

    private final List<byte[]> units;
    private final List<SeiMessage> messages;

    /** They are {@link NalBytes}. */
    public StreamStart(List<byte[]> units) {
        this.units = units;
        messages = units.stream()
                .filter(unit -> NalBytes.type(unit) == NalUnitType.PREFIX_SEI)
                .flatMap(StreamStart::messagesOf)
                .toList();
    }

    private static Stream<SeiMessage> messagesOf(byte[] unit) {
        try {
            return SeiMessage.read(NalBytes.parse(unit).rbsp).stream();
        } catch (BitstreamException e) {
            return Stream.empty();
        }
    }

    public HdrDescription hdr() {
        return HdrSei.read(messages);
    }

    /** Whether the base layer's SPS says which range luma has. */
    boolean statesRange() {
        try {
            return SpsSyntax.readBase(units).vui.videoSignalTypePresentFlag;
        } catch (BitstreamException e) {
            return false;
        }
    }

    Stereo stereo() {
        try {
            return layers().or(first(FRAME_PACKING).map(StreamStart::packing).orElse(Stereo.SINGLE));
        } catch (BitstreamException e) {
            return Stereo.SINGLE;
        }
    }

    /** A layer of transparency is neither a view nor depth. */
    private Stereo layers() {
        Vps vps = units.stream()
                .filter(unit -> NalBytes.type(unit) == NalUnitType.VPS)
                .findFirst()
                .map(unit -> VpsSyntax.read(NalBytes.parse(unit).rbsp))
                .orElseGet(Vps::new);
        Map<Integer, VpsLayer> views = new TreeMap<>();
        vps.layers.stream()
                .filter(layer -> !layer.isDepth())
                .forEach(layer -> views.putIfAbsent(layer.viewOrderIdx(), layer));
        boolean depth = vps.layers.stream().anyMatch(VpsLayer::isDepth);
        if (views.size() < 2 && !depth) {
            return Stereo.SINGLE;
        }
        int direction = idsRunLeftwards() ? -1 : 1;
        List<Integer> rightwards = views.values().stream()
                .map(layer -> direction * vps.viewOf(layer).viewIdVal)
                .toList();
        List<Integer> fromLeft = IntStream.range(0, views.size())
                .boxed()
                .sorted(Comparator.comparing(rightwards::get))
                .toList();
        return new Stereo.Layered(
                views.values().stream().map(layer -> layer.layerIdInNuh).toList(),
                IntStream.range(0, views.size())
                        .mapToObj(view -> (double) fromLeft.indexOf(view))
                        .toList(),
                depth);
    }

    private boolean idsRunLeftwards() {
        return units.stream()
                .filter(unit -> NalBytes.type(unit) == NalUnitType.PREFIX_SEI)
                .map(unit -> ReferenceDisplays.find(NalBytes.parse(unit)))
                .anyMatch(eyes -> eyes != null && eyes.leftViewId() > eyes.rightViewId());
    }

    private static Stereo packing(SeiMessage message) {
        BitReader in = new BitReader(message.payload);
        in.ue(0); // frame_packing_arrangement_id
        if (in.flag(false)) {
            return Stereo.SINGLE;
        }
        int type = in.u(7, 0);
        boolean quincunx = in.flag(false);
        boolean rightFirst = in.u(6, 0) == RIGHT_FIRST;
        return quincunx || (type != SIDE_BY_SIDE && type != TOP_BOTTOM)
                ? new Stereo.Interleaved()
                : new Stereo.Packed(type == SIDE_BY_SIDE ? Packing.SIDE_BY_SIDE : Packing.TOP_BOTTOM, rightFirst);
    }

    private Optional<SeiMessage> first(int type) {
        return messages.stream().filter(message -> message.payloadType == type).findFirst();
    }
}
