package org.mvd265.internal.workflow.mp4;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.workflow.file.SeekableFile;
import org.mvd265.internal.workflow.file.Spool;

/** The tables of one track's {@code stbl} box, gathered on disk as its samples are given their places. */
final class TrackIndex implements Closeable {
    private static final int FIRST_IRAP = NalUnitType.BLA_W_LP.code;
    private static final int IRAP_TYPES = NalUnitType.CRA.code - FIRST_IRAP + 1;

    private final MovieTrack track;
    private final List<Table> tables = new ArrayList<>();
    private final Table durations = table();
    private final Table compositionOffsets = table();
    private final Table syncNumbers = table();
    private final Table syncGroups = table();
    private final Table sizes = table();
    private final Table chunkRuns = table();
    private final Table chunkOffsets = table();
    private final Path scratch;

    private long count;
    private long duration;
    private long end;
    private int commonSize;
    private boolean reordered;
    private int samplesInChunk;
    private int chunkEntry;
    private int runSamples;
    private int runEntry;

    TrackIndex(MovieTrack track, Path scratch) {
        this.track = track;
        this.scratch = scratch;
    }

    private Table table() {
        tables.add(new Table());
        return tables.get(tables.size() - 1);
    }

    /** The place counts from the start of the media data. */
    void startChunk(long place) throws IOException {
        endChunk();
        chunkOffsets.row().writeLong(place);
    }

    void add(Sample sample) throws IOException {
        addSize(sample.size());
        count++;
        end = Math.max(end, duration + sample.compositionOffset() + sample.duration());
        duration += sample.duration();
        reordered |= sample.compositionOffset() != 0;
        durations.extendRun((int) sample.duration());
        compositionOffsets.extendRun(sample.compositionOffset());
        if (track.kind() instanceof MovieTrack.Video) {
            syncGroups.extendRun(Math.max(0, sample.sync() - FIRST_IRAP + 1));
            if (sample.isSync()) {
                syncNumbers.row().writeInt((int) count);
            }
        }
        samplesInChunk++;
        chunkEntry = sample.entry();
    }

    /** Sizes are listed only once they differ, since an hour of uncompressed sound has millions that do not. */
    private void addSize(int size) throws IOException {
        if (size > 0 && (count == 0 || size == commonSize)) {
            commonSize = size;
            return;
        }
        while (sizes.rows < count) {
            sizes.row().writeInt(commonSize);
        }
        commonSize = 0;
        sizes.row().writeInt(size);
    }

    private void endChunk() throws IOException {
        if (samplesInChunk > 0 && (samplesInChunk != runSamples || chunkEntry != runEntry)) {
            runSamples = samplesInChunk;
            runEntry = chunkEntry;
            DataOutputStream row = chunkRuns.row();
            row.writeInt((int) chunkOffsets.rows);
            row.writeInt(runSamples);
            row.writeInt(runEntry + 1);
        }
        samplesInChunk = 0;
    }

    /** The sum of the samples' durations. */
    long duration() {
        return duration;
    }

    /** The track's edit, cut to what there is. */
    Edit edit() {
        Edit edit = track.edit();
        return new Edit(edit.delay(), edit.start(), Math.max(0, Math.min(edit.duration(), end - edit.start())));
    }

    /** The media data starts at {@code dataStart} in the file; {@code wide} says whether places need 64 bits. */
    BoxBuilder toBox(long dataStart, boolean wide) throws IOException {
        endChunk();
        BoxBuilder entries = BoxBuilder.versioned("stsd").u32(track.entries().size());
        track.entries().forEach(entries::add);
        BoxBuilder box = new BoxBuilder("stbl").add(entries).add(durations.addTo(BoxBuilder.versioned("stts")));
        box.add(reordered ? compositionOffsets.addTo(BoxBuilder.versioned("ctts")) : null);
        box.add(syncNumbers.rows > 0 ? syncNumbers.addTo(BoxBuilder.versioned("stss")) : null);
        box.add(chunkRuns.addTo(BoxBuilder.versioned("stsc")));
        BoxBuilder stsz = BoxBuilder.versioned("stsz").u32(commonSize);
        box.add(commonSize > 0 ? stsz.u32(count) : sizes.addTo(stsz)).add(places(dataStart, wide));
        if (track.kind() instanceof MovieTrack.Sound sound) {
            return sound.rollGroup() == null
                    ? box
                    : box.add(sound.rollGroup())
                            .add(BoxBuilder.versioned("sbgp")
                                    .code("roll")
                                    .u32(1)
                                    .u32(count)
                                    .u32(1));
        }
        // A player that knows a sync sample to be a CRA picture starts earlier to reach the frames that lead it.
        BoxBuilder types =
                BoxBuilder.versioned("sgpd", 1, 0).code("sync").u32(1).u32(IRAP_TYPES);
        IntStream.range(FIRST_IRAP, FIRST_IRAP + IRAP_TYPES).forEach(types::u8);
        return box.add(types).add(syncGroups.addTo(BoxBuilder.versioned("sbgp").code("sync")));
    }

    private BoxBuilder places(long dataStart, boolean wide) throws IOException {
        SeekableFile places = chunkOffsets.spool().finish();
        long rows = chunkOffsets.rows;
        return BoxBuilder.versioned(wide ? "co64" : "stco").u32(rows).later(rows * (wide ? 8 : 4), file -> {
            DataInputStream in = places.numbers(0, places.size());
            DataOutputStream out = new DataOutputStream(file);
            for (long row = 0; row < rows; row++) {
                if (wide) {
                    out.writeLong(dataStart + in.readLong());
                } else {
                    out.writeInt((int) (dataStart + in.readLong()));
                }
            }
        });
    }

    @Override
    public void close() throws IOException {
        for (Table table : tables) {
            if (table.spool != null) {
                table.spool.close();
            }
        }
    }

    /** The rows of one table. */
    private final class Table {
        private @Nullable Spool spool;
        private long rows;
        private int runLength;
        private int runValue;

        Spool spool() throws IOException {
            spool = spool == null ? new Spool(scratch) : spool;
            return spool;
        }

        DataOutputStream row() throws IOException {
            rows++;
            return spool().out();
        }

        /** For a table whose rows are a count of samples and their value. */
        void extendRun(int value) throws IOException {
            if (value != runValue || runLength == Integer.MAX_VALUE) {
                endRun();
            }
            runValue = value;
            runLength++;
        }

        private void endRun() throws IOException {
            if (runLength > 0) {
                DataOutputStream row = row();
                row.writeInt(runLength);
                row.writeInt(runValue);
                runLength = 0;
            }
        }

        BoxBuilder addTo(BoxBuilder box) throws IOException {
            endRun();
            SeekableFile bytes = spool().finish();
            return box.u32(rows)
                    .later(bytes.size(), out -> bytes.range(0, bytes.size()).transferTo(out));
        }
    }
}
