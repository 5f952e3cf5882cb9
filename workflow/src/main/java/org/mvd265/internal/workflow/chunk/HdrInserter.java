package org.mvd265.internal.workflow.chunk;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.HdrSei;
import org.mvd265.internal.core.header.SeiMessage;

/**
 * Puts HDR's static metadata before each random access point of a chunk, as the encoder does in a whole stream. Chunks
 * are kept without it, so that it can be corrected without coding them again.
 */
final class HdrInserter {
    private final byte @Nullable [] sei;

    HdrInserter(HdrDescription hdr) {
        List<SeiMessage> messages = HdrSei.write(hdr);
        NalUnit unit = new NalUnit(new NalHeader(NalUnitType.PREFIX_SEI, 0, 0), SeiMessage.write(messages));
        sei = messages.isEmpty() ? null : NalBytes.split(unit.toAnnexB(false)).get(0);
    }

    AccessUnit complete(AccessUnit unit) {
        if (sei == null || !unit.isRandomAccessPoint()) {
            return unit;
        }
        List<byte[]> units = new ArrayList<>(NalBytes.split(unit.bytes()));
        units.add(
                (int) units.stream()
                        .takeWhile(nal -> !NalBytes.type(nal).isSlice())
                        .count(),
                sei);
        return new AccessUnit(unit.frame(), NalBytes.join(units), unit.pictures(), unit.decodingTime());
    }
}
