package org.mvd265.internal.host.headers;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.LayerContext;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.PpsSyntax;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceHeaderSyntax;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsSyntax;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.reference.PictureHash;

/** The headers of one stream. Once built it may be used from any thread. */
public final class StreamHeaders {
    /**
     * With so many extra bits in the base layer's slice headers, its IDR picture starts all layers afresh. HTM's
     * decoder needs that of a stream that follows another. An end of sequence would do, but it then takes every later
     * CRA picture for a start too, and aborts.
     */
    public static final int JOINING_BITS = 2;

    private static final int CROSS_LAYER_BLA = 0b10;

    private final SequenceFormat format;
    private final List<ParameterSets> layers = new ArrayList<>();
    /** By layer: the same sets with weighted prediction, where that may be used. */
    private final Map<Integer, ParameterSets> weighted = new TreeMap<>();

    private final ByteArrayOutputStream baseSets = new ByteArrayOutputStream();
    private final ByteArrayOutputStream streamSei = new ByteArrayOutputStream();
    private final ByteArrayOutputStream upperSets = new ByteArrayOutputStream();

    /** Changes a layer's SPS and PPS before they are written. */
    @FunctionalInterface
    public interface Customiser {
        void customise(int layer, Sps sps, Pps pps);
    }

    /** With {@code fades}, textures get a second PPS, so that slices with no weights need not say so. */
    public StreamHeaders(SequenceFormat format, Customiser customiser, boolean fades) {
        this.format = format;
        Vps vps = VpsBuilder.build(format);
        for (int layer = 0; layer < format.layerCount(); layer++) {
            ParameterSets sets = LayerDefaults.of(format, vps, layer);
            customiser.customise(layer, sets.sps(), sets.pps());
            layers.add(sets);
            if (fades && !format.isDepth(layer)) {
                ParameterSets twin = LayerDefaults.of(format, vps, layer);
                customiser.customise(layer, twin.sps(), twin.pps());
                twin.pps().weightedPredFlag = true;
                twin.pps().weightedBipredFlag = true;
                weighted.put(layer, new ParameterSets(vps, sets.sps(), twin.pps()));
            }
        }
        append(NalUnitType.VPS, 0, VpsSyntax.write(vps));
        appendDistinctSets();
        if (!format.depth() && format.viewCount() > 1) {
            SeiMessage displays = new ReferenceDisplays(0, format.viewCount() - 1).toMessage();
            NalHeader nal = new NalHeader(NalUnitType.PREFIX_SEI, 0, 0);
            streamSei.writeBytes(new NalUnit(nal, SeiMessage.write(List.of(displays))).toAnnexB(false));
        }
    }

    /** Makes an IDR slice of the base layer, whose PPS has {@link #JOINING_BITS}, start all layers afresh. */
    public static void startAfresh(SliceHeader header) {
        // HTM takes the flag only in this kind of IDR picture.
        header.nal = new NalHeader(NalUnitType.IDR_W_RADL, header.nal.layerId(), header.nal.temporalId());
        header.extraSliceHeaderBits = CROSS_LAYER_BLA;
    }

    public ParameterSets layer(int layer) {
        return layers.get(layer);
    }

    /** Those of a slice, by whether it has weights. */
    public ParameterSets of(SliceHeader header) {
        return header.predWeightTable == null
                ? layer(header.nal.layerId())
                : Objects.requireNonNull(weighted.get(header.nal.layerId()));
    }

    /** What opens the stream in Annex B form: the base layer's sets, and its SEI, of which the timing must be first. */
    public byte[] opening(byte[] timing) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(baseSets.toByteArray());
        out.writeBytes(timing);
        out.writeBytes(streamSei.toByteArray());
        return out.toByteArray();
    }

    /** The other layers' sets. They follow the first base picture, as FFmpeg tells HEVC by a start without them. */
    public byte[] upperParameterSets() {
        return upperSets.toByteArray();
    }

    /**
     * Starts the header of a picture's one slice: all is filled in but type, active references, QP and SAO.
     *
     * @param cameras every view's camera at this picture; read only if the cameras move
     */
    public SliceHeader newSliceHeader(NalHeader nal, int poc, ShortTermRps rps, List<Camera> cameras) {
        ParameterSets sets = layer(nal.layerId());
        SliceHeader header = new SliceHeader();
        header.nal = nal;
        header.slicePicParameterSetId = sets.pps().ppsPicParameterSetId;
        header.slicePicOrderCntLsb = poc & ((1 << sets.sps().log2MaxPicOrderCntLsb()) - 1);
        if (!nal.type().isIdr()) {
            chooseRps(header, rps, sets.sps().shortTermRefPicSets);
            header.sliceTemporalMvpEnabledFlag = sets.sps().spsTemporalMvpEnabledFlag;
        }
        if (nal.type().isIdr() && sets.pps().numExtraSliceHeaderBits == JOINING_BITS) {
            startAfresh(header);
        }
        header.inheritDeblocking(sets.pps());
        header.sliceLoopFilterAcrossSlicesEnabledFlag = sets.pps().ppsLoopFilterAcrossSlicesEnabledFlag;
        header.inCompPredFlag = true;
        if (format.depth() && format.movingCameras()) {
            header.cameras = CameraCoding.of(format, format.viewOf(nal.layerId()), cameras);
        }
        new LayerContext(sets, nal).complete(header);
        return header;
    }

    /** Makes a header say that its slice reads nothing of the other component, texture or depth. */
    public void forgoOtherComponent(SliceHeader header) {
        header.inCompPredFlag = false;
        new LayerContext(layer(header.nal.layerId()), header.nal).complete(header);
    }

    /** A slice in Annex B form, from its header and the first {@code length} bytes of its data and trailing bits. */
    public byte[] slice(SliceHeader header, byte[] data, int length) {
        byte[] start = SliceHeaderSyntax.write(header, of(header));
        byte[] rbsp = Arrays.copyOf(start, start.length + length);
        System.arraycopy(data, 0, rbsp, start.length, length);
        return new NalUnit(header.nal, rbsp).toAnnexB(header.nal.layerId() == 0);
    }

    /** The MD5 SEI that follows a picture's slice, in Annex B form. */
    public static byte[] pictureHash(SliceHeader header, Picture picture) {
        NalHeader nal = new NalHeader(NalUnitType.SUFFIX_SEI, header.nal.layerId(), header.nal.temporalId());
        return new NalUnit(nal, SeiMessage.write(List.of(PictureHash.MD5.of(picture)))).toAnnexB(false);
    }

    private static void chooseRps(SliceHeader header, ShortTermRps rps, List<ShortTermRps> inSps) {
        for (int i = 0; i < inSps.size(); i++) {
            if (inSps.get(i).sameAs(rps)) {
                header.shortTermRefPicSetSpsFlag = true;
                header.shortTermRefPicSetIdx = i;
                header.shortTermRps = inSps.get(i);
                return;
            }
        }
        header.shortTermRps = rps.shortestAfter(inSps, true);
    }

    /** Layers whose sets are equal share them, which saves the bytes and keeps the ids in slice headers short. */
    private void appendDistinctSets() {
        Map<String, Integer> spsIds = new HashMap<>();
        Map<String, Integer> ppsIds = new HashMap<>();
        for (int layer = 0; layer < layers.size(); layer++) {
            int carrier = carrier(layer);
            Sps sps = layer(layer).sps();

            int known = spsIds.size();
            sps.spsSeqParameterSetId = idOf(spsIds, carrier, SpsSyntax.write(sps, carrier));
            if (spsIds.size() > known) {
                append(NalUnitType.SPS, carrier, SpsSyntax.write(sps, carrier));
            }
            appendIfNew(ppsIds, layer, layer(layer));
        }
        weighted.forEach((layer, sets) -> appendIfNew(ppsIds, layer, sets));
    }

    private void appendIfNew(Map<String, Integer> ppsIds, int layer, ParameterSets sets) {
        int known = ppsIds.size();
        Pps pps = sets.pps();
        pps.ppsSeqParameterSetId = sets.sps().spsSeqParameterSetId;
        pps.ppsPicParameterSetId = idOf(ppsIds, carrier(layer), PpsSyntax.write(pps));
        if (ppsIds.size() > known) {
            append(NalUnitType.PPS, carrier(layer), PpsSyntax.write(pps));
        }
    }

    /** A set must travel in a layer that its users predict from; with depth, all predict from layer 1. */
    private int carrier(int layer) {
        return format.depth() ? Math.min(layer, 1) : layer;
    }

    private static int idOf(Map<String, Integer> ids, int carrier, byte[] rbsp) {
        return ids.computeIfAbsent(carrier + ":" + HexFormat.of().formatHex(rbsp), key -> ids.size());
    }

    private void append(NalUnitType type, int layerId, byte[] rbsp) {
        (layerId == 0 ? baseSets : upperSets)
                .writeBytes(new NalUnit(new NalHeader(type, layerId, 0), rbsp).toAnnexB(false));
    }
}
