package org.mvd265.api.encode;

import java.util.List;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.SeiMessage;

/**
 * All layers of one access unit, coded. Times count frame periods, and the first frame is shown at 0.
 *
 * @param frame its place in output order, from 0
 * @param bytes an Annex B byte stream; the first access unit holds the parameter sets
 * @param pictures one per layer: texture, depth, texture, depth and so on, or textures alone for MV-HEVC
 * @param decodingTime one more for each access unit in coding order, and never after its presentation time; so it
 *     starts below 0 where pictures are reordered
 */
@SuppressWarnings("ArrayRecordComponent")
public record AccessUnit(int frame, byte[] bytes, List<CodedPicture> pictures, int decodingTime) {
    /** One that is decoded when it is shown. */
    public AccessUnit(int frame, byte[] bytes, List<CodedPicture> pictures) {
        this(frame, bytes, pictures, frame);
    }

    /** When it is shown, which is its frame number. */
    public int presentationTime() {
        return frame;
    }

    /** Whether decoding can start here. Later access units that are shown before this one are then lost. */
    public boolean isRandomAccessPoint() {
        return NalBytes.split(bytes).stream()
                .anyMatch(unit -> NalBytes.type(unit).isIrap());
    }

    /**
     * The NAL units that describe the whole stream, without start codes: VPS, SPS, PPS, and the SEI that says which
     * view is the left eye's. Only the first access unit has any. In MP4 they go into {@code hvcC}; without depth,
     * those above layer 0 go into {@code lhvC} instead.
     */
    public List<byte[]> parameterSets() {
        return NalBytes.split(bytes).stream()
                .filter(AccessUnit::describesStream)
                .toList();
    }

    /** All other NAL units, without start codes: what a container's sample holds. */
    public List<byte[]> nalUnits() {
        return NalBytes.split(bytes).stream()
                .filter(unit -> !describesStream(unit))
                .toList();
    }

    private static boolean describesStream(byte[] unit) {
        NalUnitType type = NalBytes.type(unit);
        return type.isParameterSet()
                || (type == NalUnitType.PREFIX_SEI
                        && unit.length > 2
                        && (unit[2] & 0xff) == SeiMessage.REFERENCE_DISPLAYS);
    }
}
