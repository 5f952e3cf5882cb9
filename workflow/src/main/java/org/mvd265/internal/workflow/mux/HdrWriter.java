package org.mvd265.internal.workflow.mux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.workflow.mp4.HdrMetadata;

/** Puts HDR's static metadata before each random access point, as HDR10 asks. */
final class HdrWriter implements StreamWriter {
    private final StreamWriter writer;
    private final byte[] sei;
    private long added;

    private HdrWriter(StreamWriter writer, List<SeiMessage> messages) {
        this.writer = writer;
        NalUnit unit = new NalUnit(new NalHeader(NalUnitType.PREFIX_SEI, 0, 0), SeiMessage.write(messages));
        sei = NalBytes.split(unit.toAnnexB(false)).get(0);
    }

    /** The writer itself, if there is nothing to say. */
    static StreamWriter around(StreamWriter writer, HdrMetadata hdr) {
        List<SeiMessage> messages = hdr.toMessages();
        return messages.isEmpty() ? writer : new HdrWriter(writer, messages);
    }

    @Override
    public void write(AccessUnit unit) throws IOException {
        if (!unit.isRandomAccessPoint()) {
            writer.write(unit);
            return;
        }
        List<byte[]> units = new ArrayList<>(NalBytes.split(unit.bytes()));
        units.add(
                (int) units.stream()
                        .takeWhile(nal -> !NalBytes.type(nal).isSlice())
                        .count(),
                sei);
        byte[] bytes = NalBytes.join(units);
        added += bytes.length - unit.bytes().length;
        writer.write(new AccessUnit(unit.frame(), bytes, unit.pictures(), unit.decodingTime()));
    }

    @Override
    public long finish() throws IOException {
        return added + writer.finish();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
