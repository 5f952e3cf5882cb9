package org.mvd265.internal.workflow.chunk;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ParameterSetStore;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.PpsSyntax;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceHeaderSyntax;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;

/** Edits the parameter sets in a chunk's first access unit, and points the chunk's slices to other sets. */
final class ChunkSets {
    private final List<byte[]> original;
    private final ParameterSetStore stored;
    private final List<byte[]> units;

    /** Takes the access unit as {@link NalBytes}. */
    ChunkSets(List<byte[]> firstUnit) {
        original = firstUnit;
        stored = newStore();
        units = new ArrayList<>(firstUnit);
    }

    /** The access unit with the edited sets, and its slices as they were. */
    List<byte[]> units() {
        return units;
    }

    boolean isChanged() {
        return !units.equals(original);
    }

    List<Integer> layers() {
        return original.stream()
                .filter(unit -> NalBytes.type(unit).isSlice())
                .map(NalBytes::layerId)
                .distinct()
                .toList();
    }

    /** The stored sets of a layer's first picture, parsed anew so that they may be changed. */
    ParameterSets copyFor(int layer) {
        NalUnit slice = original.stream()
                .filter(unit -> NalBytes.type(unit).isSlice() && NalBytes.layerId(unit) == layer)
                .findFirst()
                .map(NalBytes::parse)
                .orElseThrow();
        SliceHeader header = SliceHeaderSyntax.read(new BitReader(slice.rbsp), slice.header, storedFor(layer));
        return newStore().activate(layer, header.slicePicParameterSetId);
    }

    void replaceSps(Sps sps) {
        units.replaceAll(unit -> NalBytes.type(unit) == NalUnitType.SPS && id(unit) == sps.spsSeqParameterSetId
                ? set(NalUnitType.SPS, NalBytes.layerId(unit), SpsSyntax.write(sps, NalBytes.layerId(unit)))
                : unit);
    }

    /** Gives it an id, which is that of an equal set if there is one: ids are few. */
    void addSps(Sps sps, int carrier) {
        sps.spsSeqParameterSetId = add(NalUnitType.SPS, carrier, id -> {
            sps.spsSeqParameterSetId = id;
            return SpsSyntax.write(sps, carrier);
        });
    }

    /** The same of a PPS. */
    void addPps(Pps pps, int carrier) {
        pps.ppsPicParameterSetId = add(NalUnitType.PPS, carrier, id -> {
            pps.ppsPicParameterSetId = id;
            return PpsSyntax.write(pps);
        });
    }

    /** A stored slice with a changed header, for other sets unless null. Entry points count from the header's end. */
    byte[] rewrite(byte[] unit, @Nullable ParameterSets other, Consumer<SliceHeader> change) {
        NalUnit slice = NalBytes.parse(unit);
        BitReader in = new BitReader(slice.rbsp);
        SliceHeader header = SliceHeaderSyntax.read(in, slice.header, storedFor(slice.header.layerId()));
        int data = (int) (in.position() >> 3);
        ParameterSets to =
                other != null ? other : stored.activate(slice.header.layerId(), header.slicePicParameterSetId);
        header.slicePicParameterSetId = to.pps().ppsPicParameterSetId;
        change.accept(header);
        ByteArrayOutputStream rbsp = new ByteArrayOutputStream();
        rbsp.writeBytes(SliceHeaderSyntax.write(header, to));
        rbsp.write(slice.rbsp, data, slice.rbsp.length - data);
        return bytes(new NalUnit(header.nal, rbsp.toByteArray()));
    }

    private int add(NalUnitType type, int carrier, IntFunction<byte[]> rbspWithId) {
        for (int id = 0; ; id++) {
            byte[] set = set(type, carrier, rbspWithId.apply(id));
            if (units.stream().anyMatch(unit -> Arrays.equals(unit, set))) {
                return id;
            }
            if (isFree(type, id)) {
                units.add(afterSetsOf(carrier), set);
                return id;
            }
        }
    }

    private boolean isFree(NalUnitType type, int id) {
        return units.stream().noneMatch(unit -> NalBytes.type(unit) == type && id(unit) == id);
    }

    private int afterSetsOf(int carrier) {
        return IntStream.range(0, units.size())
                        .filter(i -> NalBytes.type(units.get(i)).isParameterSet())
                        .filter(i -> NalBytes.layerId(units.get(i)) == carrier)
                        .max()
                        .orElseThrow()
                + 1;
    }

    private IntFunction<ParameterSets> storedFor(int layer) {
        return ppsId -> stored.activate(layer, ppsId);
    }

    private ParameterSetStore newStore() {
        ParameterSetStore store = new ParameterSetStore();
        original.stream()
                .filter(unit -> NalBytes.type(unit).isParameterSet())
                .map(NalBytes::parse)
                .forEach(store::put);
        return store;
    }

    private static int id(byte[] set) {
        NalUnit unit = NalBytes.parse(set);
        return unit.header.type() == NalUnitType.SPS ? SpsSyntax.readId(unit) : PpsSyntax.readId(unit.rbsp);
    }

    private static byte[] set(NalUnitType type, int carrier, byte[] rbsp) {
        return bytes(new NalUnit(new NalHeader(type, carrier, 0), rbsp));
    }

    private static byte[] bytes(NalUnit unit) {
        return NalBytes.split(unit.toAnnexB(false)).get(0);
    }
}
