package org.mvd265.internal.workflow.mux;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.TimingSei;

/** Writes a raw stream that players recognise, and that they can join later if it repeats its headers. */
public final class AnnexBWriter implements StreamWriter {
    /** FFmpeg tells HEVC by this many first bytes, and only if they hold nothing of a layer above the base. */
    private static final int PROBED_BYTES = 2048;

    /** What is sent again at each random access point. */
    public enum Repeat {
        NEVER,
        SETS,
        SETS_AND_VPS
    }

    private final OutputStream out;
    private final Repeat repeat;
    private List<byte[]> sets = List.of();
    private long added;

    public AnnexBWriter(OutputStream out, Repeat repeat) {
        this.out = out;
        this.repeat = repeat;
    }

    @Override
    public void write(AccessUnit unit) throws IOException {
        boolean entry = sets.isEmpty()
                || (unit.isRandomAccessPoint()
                        && (repeat != Repeat.NEVER || !unit.parameterSets().isEmpty()));
        byte[] bytes = entry ? arranged(withSets(unit)) : unit.bytes();
        added += bytes.length - unit.bytes().length;
        out.write(bytes);
        // A reader at the other end of a pipe should not wait for a buffer to fill.
        out.flush();
    }

    /** Writes an access unit that is given as {@link NalBytes}. */
    public void write(List<byte[]> units) throws IOException {
        out.write(arranged(units));
    }

    /** A chunk brings sets of its own but for an unchanged VPS. */
    private List<byte[]> withSets(AccessUnit unit) {
        List<byte[]> own = unit.parameterSets();
        List<byte[]> units = new ArrayList<>(unit.nalUnits());
        boolean bringsVps = own.stream().anyMatch(AnnexBWriter::isVps);
        List<byte[]> known = bringsVps ? List.of() : sets;
        if (!own.isEmpty()) {
            sets = Stream.concat(known.stream().filter(AnnexBWriter::isVps), own.stream())
                    .toList();
        }
        units.addAll(0, sets.stream().filter(set -> !isLeftOut(set, known)).toList());
        return units;
    }

    /** HTM crashes at a second VPS. */
    private boolean isLeftOut(byte[] set, List<byte[]> known) {
        return isVps(set) && repeat != Repeat.SETS_AND_VPS && !known.isEmpty();
    }

    /** Moves the upper layers' sets behind the base picture, and pads that where a probe may start. */
    private static byte[] arranged(List<byte[]> units) {
        Map<Boolean, List<byte[]>> isUpperSet = units.stream()
                .collect(Collectors.partitioningBy(unit ->
                        NalBytes.layerId(unit) > 0 && NalBytes.type(unit).isParameterSet()));
        List<byte[]> result = withTimingFirst(Objects.requireNonNull(isUpperSet.get(false)));
        int baseEnd = (int)
                result.stream().takeWhile(unit -> NalBytes.layerId(unit) == 0).count();
        result.addAll(baseEnd, Objects.requireNonNull(isUpperSet.get(true)));
        int vps = (int) result.stream().takeWhile(unit -> !isVps(unit)).count();
        if (vps < baseEnd && baseEnd < result.size()) {
            // Trailing zeros are no part of a NAL unit. Filler data would count towards the stream's buffer.
            int missing = Math.max(0, PROBED_BYTES - NalBytes.join(result.subList(vps, baseEnd)).length);
            byte[] last = result.get(baseEnd - 1);
            result.set(baseEnd - 1, Arrays.copyOf(last, last.length + missing));
        }
        return NalBytes.join(result);
    }

    /** A buffering period must precede the SEI that travels with the sets. */
    private static List<byte[]> withTimingFirst(List<byte[]> units) {
        List<byte[]> result = new ArrayList<>(units);
        int firstSei = (int) units.stream()
                .takeWhile(unit -> NalBytes.type(unit) != NalUnitType.PREFIX_SEI)
                .count();
        int timing = (int)
                units.stream().takeWhile(unit -> !TimingSei.startsPeriod(unit)).count();
        if (timing < units.size()) {
            result.add(firstSei, result.remove(timing));
        }
        return result;
    }

    private static boolean isVps(byte[] unit) {
        return NalBytes.type(unit) == NalUnitType.VPS;
    }

    @Override
    public long finish() {
        return added;
    }
}
