package org.mvd265.internal.core.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.core.header.HdrSei;
import org.mvd265.internal.core.header.ParameterSetStore;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ReferenceDisplays;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceHeaderSyntax;
import org.mvd265.internal.core.header.Vps;

/** Gathers the NAL units of a byte stream into coded pictures. It parses every header, and no slice data. */
final class PictureParser {
    private final AnnexBReader reader;
    private final Set<Integer> wantedLayers;
    private final ParameterSetStore store = new ParameterSetStore();
    private final PictureOrder order = new PictureOrder();
    private final DepthMessages depthMessages = new DepthMessages();
    private final CaptureMessages captures = new CaptureMessages();
    private final long[] bytesByLayer = new long[Vps.MAX_LAYERS + 1];
    private @Nullable Vps baseVps;
    private @Nullable ParsedPicture current;

    /** The first slice segment of the picture after the one last returned. */
    private @Nullable NalUnit lookahead;

    /** Found while the picture before it was still being gathered. */
    private @Nullable PictureException problem;

    private @Nullable String lastName;
    private @Nullable ReferenceDisplays eyes;
    /** What the stream has said since the last picture, and what holds for the sequence. */
    private HdrDescription announcedHdr = HdrDescription.NONE;

    private HdrDescription hdr = HdrDescription.NONE;

    private long unitStart;
    private boolean sawSlice;

    /** An empty set of layers stands for all. The layers that the wanted ones predict from are returned too. */
    PictureParser(InputStream in, Set<Integer> wantedLayers) {
        reader = new AnnexBReader(in);
        this.wantedLayers = wantedLayers;
    }

    /** The bytes so far of the NAL units of a layer, start codes included. */
    long bytesOf(int layerId) {
        return bytesByLayer[layerId];
    }

    /** The next picture in decoding order, or null at the end. */
    @Nullable
    ParsedPicture next() throws IOException {
        if (problem == null) {
            try {
                gather();
            } catch (BitstreamException e) {
                String place = lastName == null ? "before the first picture" : "after " + lastName;
                problem = new PictureException("at byte " + unitStart + ", " + place, e);
            }
        }
        ParsedPicture picture = current;
        current = null;
        if (picture == null && problem != null) {
            throw problem;
        }
        if (picture == null && lastName == null) {
            throw new PictureException(
                    sawSlice ? "no picture starts a sequence in it" : "it is no HEVC byte stream (Annex B)");
        }
        return picture;
    }

    private void gather() throws IOException {
        for (NalUnit unit = nextUnit(); unit != null; unit = nextUnit()) {
            NalUnitType type = unit.header.type();
            if (type.isSlice() && current != null && startsPicture(unit)) {
                lookahead = unit;
                return;
            } else if (type.isSlice()) {
                addSegment(unit);
            } else if (type.isParameterSet()) {
                store.put(unit);
            } else if (type == NalUnitType.END_OF_SEQUENCE || type == NalUnitType.END_OF_BITSTREAM) {
                order.endSequence(unit.header.layerId());
            } else if (type == NalUnitType.SUFFIX_SEI) {
                addHash(unit);
            } else if (type == NalUnitType.PREFIX_SEI) {
                addMessages(unit);
            }
        }
    }

    private void addMessages(NalUnit prefixSei) {
        ReferenceDisplays found = ReferenceDisplays.find(prefixSei);
        eyes = found == null ? eyes : found;
        List<SeiMessage> messages = messages(prefixSei);
        depthMessages.add(prefixSei, messages);
        captures.add(prefixSei.header.layerId(), messages);
        if (prefixSei.header.layerId() == 0) {
            announcedHdr = HdrSei.read(messages).or(announcedHdr);
        }
    }

    /** The pictures can be decoded without a damaged unit. If it held measurements, they are missed. */
    private static List<SeiMessage> messages(NalUnit unit) {
        try {
            return SeiMessage.read(unit.rbsp);
        } catch (BitstreamException e) {
            return List.of();
        }
    }

    private @Nullable NalUnit nextUnit() throws IOException {
        NalUnit unit = lookahead;
        lookahead = null;
        if (unit == null) {
            unitStart = reader.offset();
            unit = reader.next();
            bytesByLayer[unit == null ? 0 : unit.header.layerId()] += reader.offset() - unitStart;
        }
        return unit;
    }

    private static boolean startsPicture(NalUnit slice) {
        return slice.rbsp.length == 0 || slice.rbsp[0] < 0;
    }

    private void addSegment(NalUnit unit) {
        sawSlice = true;
        ParsedPicture picture = current;
        if (picture != null) {
            addLaterSegment(picture, unit);
        } else if (startsPicture(unit) && isNeeded(unit.header)) {
            picture = order.start(parse(unit));
            if (picture != null) {
                lastName = picture.name();
                picture.eyes = eyes;
                depthMessages.describe(picture);
                captures.describe(picture);
                describeHdr(picture);
                current = picture;
                baseVps = picture.layerId() == 0 ? picture.sets.vps() : baseVps;
            }
        }
    }

    private void describeHdr(ParsedPicture picture) {
        if (picture.layerId() == 0) {
            hdr = picture.startsSequence ? announcedHdr : announcedHdr.or(hdr);
            announcedHdr = HdrDescription.NONE;
        }
        picture.hdr = hdr;
    }

    private void addLaterSegment(ParsedPicture picture, NalUnit unit) {
        BitstreamException.check(unit.header.equals(picture.header.nal), "a picture lacks its first slice");
        ParsedPicture.Segment segment = parse(unit);
        BitstreamException.check(
                segment.sets().pps().ppsSeqParameterSetId == picture.sets.pps().ppsSeqParameterSetId
                        && picture.segments.size() < picture.sets.sps().picSizeInCtbsY(),
                "a slice does not belong to its picture");
        picture.segments.add(segment);
    }

    private ParsedPicture.Segment parse(NalUnit unit) {
        int layerId = unit.header.layerId();
        BitReader in = new BitReader(unit.rbsp);
        SliceHeader header = SliceHeaderSyntax.read(in, unit.header, ppsId -> store.activate(layerId, ppsId));
        ParameterSets sets = store.activate(layerId, header.slicePicParameterSetId);
        return new ParsedPicture.Segment(header, sets, unit, (int) (in.position() >> 3));
    }

    private boolean isNeeded(NalHeader nal) {
        Vps vps = baseVps;
        if (vps == null || nal.layerId() == 0) {
            // A stream that was cut may start with pictures whose parameter sets are gone.
            return nal.layerId() == 0 && (vps != null || nal.type().isIrap());
        }
        if (vps.extensionProblem != null && !wantedLayers.equals(Set.of(0))) {
            throw new BitstreamException("in the VPS extension: " + vps.extensionProblem).orFromADraft();
        }
        // A VPS cannot say that a texture needs the layer above it.
        boolean all = wantedLayers.isEmpty()
                || (ExperimentalTool.putsDepthFirst(vps)
                        && wantedLayers.stream().anyMatch(id -> id > 1));
        long wanted = all ? -1 : 0;
        for (int layerId : wantedLayers) {
            wanted |= vps.layerIdx(layerId) < 0 ? 0 : 1L << vps.layerIdx(layerId);
        }
        int layerIdx = vps.layerIdx(nal.layerId());
        return layerIdx >= 0 && (vps.withReferenceLayers(wanted) >>> layerIdx & 1) != 0;
    }

    private void addHash(NalUnit unit) {
        ParsedPicture picture = current;
        if (picture != null && unit.header.layerId() == picture.layerId()) {
            for (SeiMessage message : SeiMessage.read(unit.rbsp)) {
                if (message.payloadType == SeiMessage.DECODED_PICTURE_HASH) {
                    picture.hash = message;
                }
            }
        }
    }
}
