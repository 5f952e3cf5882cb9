package org.mvd265.internal.workflow.mp4;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.workflow.file.InputException;

/** Takes the access units out of a track of HEVC. */
public final class Demuxer {
    private final HevcTrack hevc;
    private final Sample.Cursor samples;
    private List<byte[]> sent = List.of();
    private @Nullable InputException damage;
    private int entry = -1;

    public Demuxer(HevcTrack hevc) throws IOException {
        this.hevc = hevc;
        samples = hevc.track().samples().open();
    }

    /**
     * The {@link NalBytes} of the next sample, after the parameter sets that it needs, or null at the end. At damage
     * the track simply ends, so that a decoder still gives out all that it has; {@link #damage} then says why.
     */
    public @Nullable List<byte[]> next() throws IOException {
        try {
            Sample sample = damage == null ? samples.next() : null;
            if (sample == null) {
                return null;
            }
            List<byte[]> units = hevc.units(sample);
            if (sample.entry() != entry) {
                entry = sample.entry();
                boolean delimited =
                        !units.isEmpty() && NalBytes.type(units.get(0)) == NalUnitType.ACCESS_UNIT_DELIMITER;
                List<byte[]> sets = hevc.entries().get(entry).parameterSets();
                units.addAll(
                        delimited ? 1 : 0, sets.stream().filter(this::isNeeded).toList());
                sent = sets;
            }
            return units;
        } catch (InputException e) {
            damage = e;
            return null;
        }
    }

    /** A VPS that still holds is not sent again, since HTM's decoder crashes at a second one. */
    private boolean isNeeded(byte[] set) {
        return NalBytes.type(set) != NalUnitType.VPS || sent.stream().noneMatch(old -> Arrays.equals(old, set));
    }

    /** Whether it has given out a sample. */
    public boolean hasStarted() {
        return entry >= 0;
    }

    public @Nullable InputException damage() {
        return damage;
    }

    /** The rest of the track as an Annex B byte stream. */
    public InputStream asByteStream() {
        return new InputStream() {
            private InputStream unit = InputStream.nullInputStream();

            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                return hasMore() ? unit.read(into, at, length) : -1;
            }

            @Override
            public int read() throws IOException {
                return hasMore() ? unit.read() : -1;
            }

            private boolean hasMore() throws IOException {
                while (unit.available() == 0) {
                    List<byte[]> units = next();
                    if (units == null) {
                        return false;
                    }
                    unit = new ByteArrayInputStream(NalBytes.join(units));
                }
                return true;
            }
        };
    }
}
