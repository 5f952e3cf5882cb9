package org.mvd265.internal.core.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.core.picture.PictureFormat;

/** One picture as the stream has it: its slice segments with their headers parsed, and its place in the stream. */
final class ParsedPicture {
    final ParameterSets sets;

    /** That of the first segment. */
    final SliceHeader header;

    final int poc;
    final List<Segment> segments = new ArrayList<>();
    boolean startsAccessUnit;

    /** NoRaslOutputFlag of an IRAP picture: nothing before it in its layer is needed again. */
    boolean startsSequence;

    @Nullable
    SeiMessage hash;

    /** The latest that the stream has given. */
    @Nullable
    ReferenceDisplays eyes;

    @Nullable
    DepthRepresentation depthRepresentation;

    @Nullable
    SeiMessage measurements;

    /** Whether the stream has said that each picture of the layer has them. */
    boolean needsMeasurements;

    Capture capture = Capture.NONE;
    HdrDescription hdr = HdrDescription.NONE;

    /** A slice segment, whose data starts at {@code dataStart} in the unit's payload. */
    record Segment(SliceHeader header, ParameterSets sets, NalUnit unit, int dataStart) {}

    ParsedPicture(Segment first, int poc) {
        sets = first.sets;
        header = first.header;
        this.poc = poc;
        segments.add(first);
    }

    int layerId() {
        return header.nal.layerId();
    }

    VpsLayer layer() {
        return sets.vps().layer(layerId());
    }

    PictureFormat format() {
        Sps sps = sets.sps();
        return new PictureFormat(
                sps.picWidthInLumaSamples,
                sps.picHeightInLumaSamples,
                sps.hasChroma(),
                sps.ctbLog2SizeY(),
                sps.bitDepth());
    }

    /** How many access units may precede this one in decoding order and follow it in output order. */
    int maxNumReorderPics() {
        Sps sps = sets.sps();
        int inVps = sets.vps().outputLayerSets.stream()
                .flatMapToInt(set -> Arrays.stream(set.maxNumReorderPics))
                .max()
                .orElse(0);
        return Math.max(inVps, sps.ordering.maxNumReorderPics[sps.spsMaxSubLayersMinus1]);
    }

    /** Of its slices and measurements. */
    long codedBytes() {
        long slices =
                segments.stream().mapToLong(segment -> segment.unit.rbsp.length).sum();
        return slices + (measurements == null ? 0 : measurements.payload.length);
    }

    /** The picture, as messages name it. */
    String name() {
        return "layer " + layerId() + ", POC " + poc;
    }
}
