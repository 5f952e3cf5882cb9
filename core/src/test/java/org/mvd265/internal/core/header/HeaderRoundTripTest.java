package org.mvd265.internal.core.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;

/** Every header of streams that others made must be written back as it was read. */
class HeaderRoundTripTest {
    private static final Path SHARED_STREAMS = Path.of("..", "..", "shared", "streams");

    @Test
    void sharedStreams() throws IOException {
        assumeTrue(Files.isDirectory(SHARED_STREAMS), "skipped: ../shared/streams is not there");
        try (Stream<Path> files = Files.walk(SHARED_STREAMS)) {
            List<Path> streams =
                    files.filter(f -> f.toString().endsWith(".bit")).toList();
            assertThat(streams).isNotEmpty();
            for (Path stream : streams) {
                assertThat(roundTrip(Files.readAllBytes(stream)))
                        .as("slices in %s", stream)
                        .isPositive();
            }
        }
    }

    /** Returns the number of slice segments. */
    static int roundTrip(byte[] stream) throws IOException {
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(stream));
        ParameterSetStore store = new ParameterSetStore();
        Vps vps = new Vps();
        int slices = 0;
        for (NalUnit unit = reader.next(); unit != null; unit = reader.next()) {
            NalUnitType type = unit.header.type();
            if (type.isParameterSet()) {
                store.put(unit);
            }
            if (type == NalUnitType.VPS) {
                vps = VpsSyntax.read(unit.rbsp);
                assertThat(vps.extensionProblem).isNull();
            }
            slices += type.isSlice() ? 1 : 0;
            byte[] written = rewrite(unit, vps, store);
            assertThat(written).as("%s", unit.header).isEqualTo(unit.rbsp);
        }
        return slices;
    }

    private static byte[] rewrite(NalUnit unit, Vps vps, ParameterSetStore store) {
        return switch (unit.header.type()) {
            case VPS -> VpsSyntax.write(vps);
            case SPS -> SpsSyntax.write(SpsSyntax.read(unit, vps), unit.header.layerId());
            case PPS -> PpsSyntax.write(PpsSyntax.read(unit.rbsp));
            case PREFIX_SEI, SUFFIX_SEI -> SeiMessage.write(SeiMessage.read(unit.rbsp));
            default -> unit.header.type().isSlice() ? rewriteSlice(unit, store) : unit.rbsp;
        };
    }

    private static byte[] rewriteSlice(NalUnit unit, ParameterSetStore store) {
        int layerId = unit.header.layerId();
        BitReader in = new BitReader(unit.rbsp);
        SliceHeader header = SliceHeaderSyntax.read(in, unit.header, id -> store.activate(layerId, id));
        int dataStart = (int) (in.position() >> 3);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(SliceHeaderSyntax.write(header, store.activate(layerId, header.slicePicParameterSetId)));
        out.write(unit.rbsp, dataStart, unit.rbsp.length - dataStart);
        return out.toByteArray();
    }
}
