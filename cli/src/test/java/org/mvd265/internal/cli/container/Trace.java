package org.mvd265.internal.cli.container;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;

/**
 * A raw stream as FFmpeg parses the headers of its base layer.
 *
 * @param sliceBits of each access unit, with all its layers
 */
record Trace(String text, List<Long> sliceBits) {
    static Trace of(Media media, String name) throws IOException {
        List<byte[]> units = NalBytes.split(media.bytes(name));
        List<Long> bits = new ArrayList<>();
        for (byte[] unit : units) {
            NalUnitType type = NalBytes.type(unit);
            if (type.isSlice() || type == NalUnitType.FILLER_DATA) {
                boolean opens = type.isSlice() && NalBytes.layerId(unit) == 0;
                bits.add((opens ? 0 : bits.remove(bits.size() - 1)) + 8L * unit.length);
            }
        }
        Files.write(
                media.file("base.hevc"),
                NalBytes.join(units.stream()
                        .filter(unit -> NalBytes.layerId(unit) == 0)
                        .toList()));
        String log = Decoders.run(
                media.folder(),
                "ffmpeg",
                media.words("-nostdin -nostats -i base.hevc -c copy -bsf trace_headers -f null -"));
        return new Trace(log.substring(log.indexOf("] Packet: ")), bits);
    }

    /** The headers of each access unit. */
    List<Trace> units() {
        List<Trace> units = new ArrayList<>();
        for (String packet : text.substring(1).split("\\] Packet: ")) {
            units.add(new Trace(packet, List.of(sliceBits.get(units.size()))));
        }
        return units;
    }

    /** The values of a syntax element. */
    List<Long> all(String element) {
        return Pattern.compile(" " + element + "(?:\\[0\\])? +[01]+ = (\\d+)")
                .matcher(text)
                .results()
                .map(match -> Long.valueOf(match.group(1)))
                .toList();
    }

    long first(String element) {
        return all(element).get(0);
    }
}
