package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/** Reads a {@code trak} box, as far as its kind of track needs. */
final class TrackReader {
    private final Box index;
    private final Box trak;
    private final Box table;
    private final int id;
    private final boolean enabled;
    private final int alternateGroup;
    private final Orientation orientation;
    private final int timescale;
    private final int language;

    /** The sample entries, at least one. */
    final List<Box> entries;

    /** The index is the {@code moov} box. */
    TrackReader(Box index, Box trak) throws IOException {
        this.index = index;
        this.trak = trak;
        Fields header = afterDates(trak.require("tkhd"));
        enabled = header.hasFlag(1);
        id = header.s32();
        header.skip(4).time();
        alternateGroup = header.skip(10).u16();
        orientation = Orientation.ofMatrix(
                header.skip(4).s32(), header.s32(), header.skip(4).s32(), header.s32());
        Box mdhd = trak.require("mdia", "mdhd");
        timescale = timescale(mdhd);
        Fields media = afterDates(mdhd).skip(4);
        media.time();
        language = media.u16();
        table = trak.require("mdia", "minf", "stbl");
        Box stsd = table.require("stsd");
        entries = stsd.children(8);
        if (entries.isEmpty() || stsd.end() - stsd.body() > Limits.MAX_ENTRY_BYTES) {
            throw stsd.damaged("is empty, or larger than the limit of " + (Limits.MAX_ENTRY_BYTES >> 20) + " MiB");
        }
    }

    private static Fields afterDates(Box header) throws IOException {
        Fields fields = header.versionedFields();
        fields.time();
        fields.time();
        return fields;
    }

    private static int timescale(Box header) throws IOException {
        int timescale = afterDates(header).s32();
        if (timescale <= 0) {
            throw header.damaged("has a time scale of " + timescale);
        }
        return timescale;
    }

    MovieTrack video() throws IOException {
        Fields size = entries.get(0).fields().skip(24);
        return track(new MovieTrack.Video(size.u16(), size.u16(), orientation), List.of());
    }

    MovieTrack sound(List<BoxBuilder> copiedEntries) throws IOException {
        BoxBuilder roll = null;
        for (Box box : table.children()) {
            if (box.type().equals("sgpd") && box.versionedFields().code().equals("roll")) {
                roll = box.copy();
            }
        }
        return track(new MovieTrack.Sound(enabled, alternateGroup, language, roll), copiedEntries);
    }

    /** Early QuickTime gives uncompressed sound a sample size of 1, whatever it really is. */
    boolean statesSizes() throws IOException {
        return new SampleSizes(table).common != 1;
    }

    /** The stretches that are played, at least one. */
    List<Edit> edits() throws IOException {
        List<Edit> edits = Edit.read(trak.find("edts", "elst"), (double) timescale / timescale(index.require("mvhd")));
        Edit first = edits.get(0);
        // The index of a fragmented file was written before its length was known.
        return edits.size() == 1 && index.find("mvex") != null
                ? List.of(new Edit(first.delay(), first.start(), Edit.TO_THE_END))
                : edits;
    }

    private MovieTrack track(MovieTrack.Kind kind, List<BoxBuilder> copiedEntries) throws IOException {
        return new MovieTrack(kind, timescale, edits().get(0), copiedEntries, trak.file(), samples());
    }

    Sample.Source samples() throws IOException {
        boolean fragmented = index.find("mvex") != null;
        return () ->
                new Checked(fragmented ? new Fragments(index, id, new SampleTable(table)) : new SampleTable(table));
    }

    /** Lets through only samples that can be read. So the work that a file can ask for is bounded by its size. */
    private final class Checked implements Sample.Cursor {
        private final Sample.Cursor cursor;
        private long count;
        private long bytes;

        Checked(Sample.Cursor cursor) {
            this.cursor = cursor;
        }

        @Override
        public @Nullable Sample next() throws IOException {
            Sample sample = cursor.next();
            if (sample == null) {
                return null;
            }
            long length = trak.file().size();
            if (sample.size() < 0
                    || sample.offset() < 0
                    || sample.entry() < 0
                    || sample.entry() >= entries.size()
                    || sample.time() < 0
                    || sample.time() >= Edit.TO_THE_END) {
                throw trak.damaged("has an impossible size, place, time or entry for sample " + count);
            }
            if (sample.offset() > length - sample.size()) {
                throw new InputException(
                        trak.file().name(),
                        "is cut short: it ends at byte " + length + ", before the end of sample " + count + " of track "
                                + id);
            }
            count++;
            bytes += Math.max(1, sample.size());
            if (bytes > length) {
                throw trak.damaged("lists more data than the file holds");
            }
            return sample;
        }
    }
}
