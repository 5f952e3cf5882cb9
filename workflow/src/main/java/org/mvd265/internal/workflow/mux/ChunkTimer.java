package org.mvd265.internal.workflow.mux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.header.TimingSei;

/** Says when a chunk's first unit leaves the buffer. That counts from a unit of the chunk before it. */
final class ChunkTimer implements StreamWriter {
    private final StreamWriter writer;
    private int sincePeriod;
    private long added;

    ChunkTimer(StreamWriter writer) {
        this.writer = writer;
    }

    @Override
    public void write(AccessUnit unit) throws IOException {
        List<byte[]> units = new ArrayList<>(NalBytes.split(unit.bytes()));
        boolean startsPeriod = units.stream().anyMatch(TimingSei::startsPeriod);
        byte[] bytes = unit.bytes();
        if (startsPeriod && sincePeriod > 0 && !unit.parameterSets().isEmpty()) {
            units.replaceAll(nal -> TimingSei.startsPeriod(nal) ? TimingSei.withRemovalDelay(nal, sincePeriod) : nal);
            bytes = NalBytes.join(units);
        }
        sincePeriod = startsPeriod ? 1 : sincePeriod + 1;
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
