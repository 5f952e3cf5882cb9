package org.mvd265.internal.workflow.mp4;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.core.header.VpsSyntax;
import org.mvd265.internal.core.header.Vui;

/** Makes the {@code hvc1} sample entry of a stream from its parameter sets. */
public final class HevcEntryWriter {
    private static final int DPI_72 = 72 << 16;
    private static final int PROFILE_TIER_LEVEL_BYTES = 12;

    private final List<byte[]> sets;
    private final Sps sps;
    private final boolean hasDepth;
    private final BoxBuilder entry;

    /** The sets are {@link NalBytes}, and include the SEI that describes the stream. */
    public HevcEntryWriter(List<byte[]> sets, boolean quickTime) {
        this.sets = sets;
        sps = SpsSyntax.readBase(sets);
        hasDepth = VpsSyntax.read(first(NalUnitType.VPS).rbsp).layers.stream().anyMatch(VpsLayer::isDepth);
        // The one data reference, the size, the resolution, one frame a sample, no name, colour without a palette.
        entry = new BoxBuilder("hvc1")
                .zeros(6)
                .u16(1)
                .zeros(16)
                .u16(sps.croppedWidth())
                .u16(sps.croppedHeight())
                .u32(DPI_72)
                .u32(DPI_72)
                .zeros(4)
                .u16(1)
                .zeros(32)
                .u16(24)
                .u16(-1);
        entry.add(baseConfiguration()).add(upperConfiguration()).add(colour(quickTime));
        if (sps.vui.sarWidth > 0 && sps.vui.sarHeight > 0) {
            entry.add(new BoxBuilder("pasp").u32(sps.vui.sarWidth).u32(sps.vui.sarHeight));
        }
    }

    /** Says that each frame holds two interleaved fields. */
    public void addFields(boolean topFirst) {
        entry.add(new BoxBuilder("fiel").u8(2).u8(topFirst ? 1 : 6));
    }

    /** Says that the stream's two views are a pair of eyes. */
    public void addSpatial(Spatial spatial) {
        int baseViewId = VpsSyntax.read(first(NalUnitType.VPS).rbsp).views.get(0).viewIdVal;
        ReferenceDisplays eyes = ReferenceDisplays.find(first(NalUnitType.PREFIX_SEI));
        spatial.addTo(entry, eyes == null || eyes.leftViewId() == baseViewId);
    }

    /** For a stream that is no pair of eyes. */
    public void addProjection(SceneProjection projection) {
        entry.add(projection.toLoneBox());
    }

    public void addHdr(HdrDescription hdr) {
        HdrBoxes.write(hdr, entry);
    }

    public BoxBuilder box() {
        return entry;
    }

    /** The track's header, with the size at which the pictures are shown. */
    public MovieTrack.Video kind(Orientation orientation) {
        double aspect =
                sps.vui.sarWidth > 0 && sps.vui.sarHeight > 0 ? (double) sps.vui.sarWidth / sps.vui.sarHeight : 1;
        return new MovieTrack.Video(sps.croppedWidth() * aspect, sps.croppedHeight(), orientation);
    }

    private NalUnit first(NalUnitType type) {
        return NalBytes.parse(sets.stream()
                .filter(unit -> NalBytes.type(unit) == type)
                .findFirst()
                .orElseThrow());
    }

    /** The fields that we leave unstated are zero, among reserved bits of one. */
    private BoxBuilder baseConfiguration() {
        BoxBuilder box = new BoxBuilder("hvcC")
                .u8(1)
                .bytes(Arrays.copyOfRange(first(NalUnitType.SPS).rbsp, 1, 1 + PROFILE_TIER_LEVEL_BYTES))
                .u16(0xf000)
                .u8(0xfc)
                .u8(0xfc | sps.chromaFormatIdc)
                .u8(0xf8 | sps.bitDepthLumaMinus8)
                .u8(0xf8 | sps.bitDepthChromaMinus8)
                .u16(0)
                .u8(subLayersAndLength());
        return withArrays(box, sets.stream().filter(this::standsInBase).toList());
    }

    /**
     * ExoPlayer takes any {@code lhvC} box for stereo MV-HEVC, and FFmpeg 9 fails at the sets of depth layers within
     * samples. So with depth all stand in {@code hvcC}, where a plain decoder passes over those of other layers.
     */
    private boolean standsInBase(byte[] unit) {
        return hasDepth || NalBytes.layerId(unit) == 0;
    }

    private @Nullable BoxBuilder upperConfiguration() {
        List<byte[]> upper = sets.stream().filter(unit -> !standsInBase(unit)).toList();
        return upper.isEmpty()
                ? null
                : withArrays(new BoxBuilder("lhvC").u8(1).u16(0xf000).u8(0xfc).u8(0xc0 | subLayersAndLength()), upper);
    }

    /** numTemporalLayers, temporalIdNested, and lengths of four bytes. */
    private int subLayersAndLength() {
        return (sps.spsMaxSubLayersMinus1 + 1) << 3 | (sps.spsTemporalIdNestingFlag ? 4 : 0) | 3;
    }

    private static BoxBuilder withArrays(BoxBuilder box, List<byte[]> units) {
        Map<NalUnitType, List<byte[]>> arrays =
                units.stream().collect(Collectors.groupingBy(NalBytes::type, TreeMap::new, Collectors.toList()));
        box.u8(arrays.size());
        arrays.forEach((type, array) -> {
            // array_completeness: samples hold no further parameter sets, but they may hold SEI.
            box.u8((type.isParameterSet() ? 0x80 : 0) | type.code).u16(array.size());
            array.forEach(unit -> box.u16(unit.length).bytes(unit));
        });
        return box;
    }

    /** QuickTime's own form has no flag for the range. */
    private @Nullable BoxBuilder colour(boolean quickTime) {
        Vui vui = sps.vui;
        if (!vui.videoSignalTypePresentFlag) {
            return null;
        }
        boolean withRange = !quickTime || vui.videoFullRangeFlag;
        BoxBuilder box = new BoxBuilder("colr")
                .code(withRange ? "nclx" : "nclc")
                .u16(vui.colourPrimaries)
                .u16(vui.transferCharacteristics)
                .u16(vui.matrixCoeffs);
        return withRange ? box.u8(vui.videoFullRangeFlag ? 0x80 : 0) : box;
    }
}
