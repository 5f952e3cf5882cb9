package org.mvd265.internal.workflow.mux;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.file.SeekableFile;
import org.mvd265.internal.workflow.file.Spool;
import org.mvd265.internal.workflow.mp4.Edit;
import org.mvd265.internal.workflow.mp4.HevcEntryWriter;
import org.mvd265.internal.workflow.mp4.MovieTrack;
import org.mvd265.internal.workflow.mp4.MovieWriter;
import org.mvd265.internal.workflow.mp4.Orientation;
import org.mvd265.internal.workflow.mp4.Sample;
import org.mvd265.internal.workflow.mp4.SceneProjection;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FieldOrder;
import org.mvd265.internal.workflow.video.StreamStart;
import org.mvd265.internal.workflow.video.Timeline;

/** Writes a stream as MP4 or MOV. The index comes first but is known last, so the samples wait in a scratch file. */
final class Muxer implements StreamWriter {

    private final Timeline times;

    private final Orientation orientation;
    private final Display display;
    private final @Nullable SceneProjection projection;
    private final @Nullable Spatial spatial;
    private final Soundtracks sound;
    private final Path scratch;
    private final OutputStream out;
    private final Spool data;

    /** Of each sample: its size, its frame, its entry and its kind of sync. */
    private final Spool rows;

    private final Map<String, Integer> entryNumbers = new HashMap<>();

    /** The parameter sets of each sample entry. */
    private final List<List<byte[]>> entrySets = new ArrayList<>();

    private final LevelClaims levels = new LevelClaims();
    private HdrDescription hdr = HdrDescription.NONE;
    private byte @Nullable [] vps;
    private int entry;

    private int count;

    /** By how many ticks frames are shown after the times of their places in decoding order. */
    private final LongSummaryStatistics leads = new LongSummaryStatistics();

    private record Row(int size, int frame, int entry, int sync) {}

    /** The spatial facts are null unless the stream is of two eyes. */
    Muxer(Clip clip, @Nullable Spatial spatial, Soundtracks sound, Path scratch, OutputStream out) throws IOException {
        times = clip.presentation().times();

        orientation = clip.presentation().extras().framing().orientation();
        projection = clip.presentation().extras().spatial().projectionOnly().projection();
        display = clip.format().display();
        this.spatial = spatial;
        this.sound = sound;
        this.scratch = scratch;
        this.out = out;
        data = new Spool(scratch);
        rows = new Spool(scratch);
    }

    @Override
    public void write(AccessUnit unit) throws IOException {
        List<byte[]> units = unit.nalUnits();
        List<byte[]> sets = unit.parameterSets();
        entry = sets.isEmpty() ? entry : entryOf(sets);
        // The boxes repeat the stream, in which options may have changed what the source said.
        hdr = count == 0 ? new StreamStart(units).hdr() : hdr;
        int sync = units.stream()
                .filter(nal -> NalBytes.type(nal).isIrap())
                .map(NalBytes::typeCode)
                .findFirst()
                .orElse(Sample.DEPENDENT);
        for (int field : new int[] {spool(units), unit.presentationTime(), entry, sync}) {
            rows.out().writeInt(field);
        }
        levels.add(NalBytes.split(unit.bytes()), times.seconds(count) - times.seconds(Math.max(0, count - 1)));
        leads.accept(times.ticks(unit.presentationTime()) - times.ticks(count++));
    }

    private int spool(List<byte[]> units) throws IOException {
        int size = 0;
        for (byte[] unit : units) {
            data.out().writeInt(unit.length);
            data.out().write(unit);
            size += Integer.BYTES + unit.length;
        }
        return size;
    }

    /** A later chunk leaves out a VPS that has not changed. Chunks with the same sets share an entry. */
    private int entryOf(List<byte[]> own) {
        List<byte[]> sets = new ArrayList<>(own);
        if (NalBytes.type(sets.get(0)) != NalUnitType.VPS) {
            sets.add(0, Objects.requireNonNull(vps));
        }
        vps = sets.get(0);
        return entryNumbers.computeIfAbsent(HexFormat.of().formatHex(NalBytes.join(sets)), key -> {
            entrySets.add(sets);
            return entrySets.size() - 1;
        });
    }

    private HevcEntryWriter describe(List<byte[]> sets) {
        HevcEntryWriter writer = new HevcEntryWriter(sets, sound.quickTime);
        FieldOrder fields = display.fields();
        if (fields == FieldOrder.TOP_FIRST || fields == FieldOrder.BOTTOM_FIRST) {
            writer.addFields(fields == FieldOrder.TOP_FIRST);
        }
        if (spatial != null) {
            writer.addSpatial(spatial);
        } else if (projection != null) {
            writer.addProjection(projection);
        }
        writer.addHdr(hdr);
        return writer;
    }

    @Override
    public long finish() throws IOException {
        SeekableFile table = rows.finish();
        TrackClock clock = new TrackClock(times, leads.getMin(), leads.getMax());
        List<HevcEntryWriter> entries =
                entrySets.stream().map(levels::mend).map(this::describe).toList();
        List<MovieTrack> tracks = new ArrayList<>();
        tracks.add(new MovieTrack(
                entries.get(0).kind(orientation),
                clock.timescale(),
                new Edit(0, clock.delay(), clock.ticks(count)),
                entries.stream().map(HevcEntryWriter::box).toList(),
                data.finish(),
                () -> samples(table, clock)));
        tracks.addAll(sound.until(times.seconds(count)));
        MovieWriter.write(tracks, sound.quickTime, scratch, out);
        return 0;
    }

    /** Samples are decoded at the pace at which frames are shown, so that their durations are the frames' own. */
    private Sample.Cursor samples(SeekableFile table, TrackClock clock) {
        DataInputStream in = table.numbers(0, table.size());
        return new Sample.Cursor() {
            private int number;
            private long offset;

            /** When the last sync sample is shown, if it is a CRA picture. */
            private long lastCra = Long.MIN_VALUE;

            @Override
            public @Nullable Sample next() throws IOException {
                if (number == count) {
                    return null;
                }
                Row row = new Row(in.readInt(), in.readInt(), in.readInt(), in.readInt());
                long time = clock.ticks(number);
                long duration = clock.ticks(++number) - time;
                long shown = clock.ticks(row.frame) + clock.delay() - time;
                if (duration > Integer.MAX_VALUE) {
                    throw new IllegalArgumentException("frame " + row.frame
                            + " lies hours from its neighbours, which MP4 cannot state; give --fps");
                }
                offset += row.size;
                return new Sample(offset - row.size, row.size, time, duration, (int) shown, sync(row, time), row.entry);
            }

            /**
             * To reach the frames that lead a CRA picture, FFmpeg 7.1 goes back to the one before only if that is shown
             * before this one is decoded. Else it lands up to a group late, so such a picture is not offered for seeks.
             */
            private int sync(Row row, long time) {
                boolean cra = row.sync == NalUnitType.CRA.code;
                if (row.sync == Sample.DEPENDENT || (cra && lastCra >= time)) {
                    return Sample.DEPENDENT;
                }
                lastCra = cra ? clock.ticks(row.frame) + clock.delay() : Long.MIN_VALUE;
                return row.sync;
            }
        };
    }

    @Override
    public void close() throws IOException {
        try (sound;
                data) {
            rows.close();
        }
    }
}
