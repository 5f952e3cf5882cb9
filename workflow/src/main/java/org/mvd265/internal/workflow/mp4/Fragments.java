package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.SeekableFile;

/** The samples of one track in the {@code moof} boxes of a fragmented file, as recorders and streaming tools write. */
final class Fragments implements Sample.Cursor {
    // The flags of tfhd.
    private static final int HAS_BASE = 0x1;
    private static final int HAS_ENTRY = 0x2;
    private static final int HAS_DEFAULT_DURATION = 0x8;
    private static final int HAS_DEFAULT_SIZE = 0x10;
    private static final int HAS_DEFAULT_FLAGS = 0x20;

    // The flags of trun.
    private static final int HAS_OFFSET = 0x1;
    private static final int HAS_FIRST_FLAGS = 0x4;
    private static final int HAS_DURATIONS = 0x100;
    private static final int HAS_SIZES = 0x200;
    private static final int HAS_FLAGS = 0x400;
    private static final int HAS_COMPOSITION_OFFSETS = 0x800;

    private static final int IS_NON_SYNC = 0x10000;

    private record Defaults(int entry, long duration, int size, int flags) {}

    private final Sample.Cursor unfragmented;
    private final int trackId;
    private final Defaults ofTrack;
    private final Deque<Box> trackFragments = new ArrayDeque<>();
    private final Deque<Box> runs = new ArrayDeque<>();
    private Box topLevel;
    private Defaults defaults;
    private @Nullable Fields run;
    private long leftInRun;
    private int nextFlags;
    private long base;
    private long offset;
    private long time;

    /** Goes on after the samples of the index, which is the {@code moov} box. */
    Fragments(Box index, int trackId, Sample.Cursor unfragmented) throws IOException {
        this.trackId = trackId;
        this.unfragmented = unfragmented;
        topLevel = index;
        ofTrack = defaultsOf(index.require("mvex"), trackId);
        defaults = ofTrack;
    }

    private static Defaults defaultsOf(Box mvex, int trackId) throws IOException {
        for (Box box : mvex.children()) {
            Fields trex = box.type().equals("trex") ? box.versionedFields() : null;
            if (trex != null && trex.s32() == trackId) {
                return new Defaults(trex.s32(), trex.u32(), trex.s32(), trex.s32());
            }
        }
        throw mvex.damaged("does not describe track " + trackId);
    }

    @Override
    public @Nullable Sample next() throws IOException {
        Sample sample = unfragmented.next();
        if (sample == null) {
            while (leftInRun == 0) {
                if (!advance()) {
                    return null;
                }
            }
            sample = read(Objects.requireNonNull(run));
        }
        time = sample.time() + sample.duration();
        return sample;
    }

    private Sample read(Fields row) throws IOException {
        leftInRun--;
        long duration = row.hasFlag(HAS_DURATIONS) ? row.u32() : defaults.duration;
        int size = row.hasFlag(HAS_SIZES) ? row.s32() : defaults.size;
        int flags = row.hasFlag(HAS_FLAGS) ? row.s32() : nextFlags;
        int shown = row.hasFlag(HAS_COMPOSITION_OFFSETS) ? row.s32() : 0;
        nextFlags = defaults.flags;
        offset += size;
        int sync = (flags & IS_NON_SYNC) == 0 ? Sample.SYNC : Sample.DEPENDENT;
        return new Sample(offset - size, size, time, duration, shown, sync, defaults.entry - 1);
    }

    /** Takes the next box that may lead to samples; false at the end of the file. */
    private boolean advance() throws IOException {
        if (!runs.isEmpty()) {
            startRun(runs.remove());
        } else if (!trackFragments.isEmpty()) {
            startTrackFragment(trackFragments.remove());
        } else {
            SeekableFile file = topLevel.file();
            Box box = Box.at(file, topLevel.end(), file.size());
            if (box == null ? topLevel.end() != file.size() : box.type().equals("moof") && box.end() > file.size()) {
                throw new InputException(
                        file.name(), "is cut short: it ends at byte " + file.size() + ", within a fragment");
            }
            if (box == null) {
                return false;
            }
            topLevel = box;
            if (box.type().equals("moof")) {
                box.children().stream()
                        .filter(child -> child.type().equals("traf"))
                        .forEach(trackFragments::add);
            }
        }
        return true;
    }

    private void startTrackFragment(Box traf) throws IOException {
        Fields header = traf.require("tfhd").versionedFields();
        if (header.s32() != trackId) {
            return;
        }
        base = header.hasFlag(HAS_BASE) ? header.s64() : topLevel.start();
        offset = base;
        defaults = new Defaults(
                header.hasFlag(HAS_ENTRY) ? header.s32() : ofTrack.entry,
                header.hasFlag(HAS_DEFAULT_DURATION) ? header.u32() : ofTrack.duration,
                header.hasFlag(HAS_DEFAULT_SIZE) ? header.s32() : ofTrack.size,
                header.hasFlag(HAS_DEFAULT_FLAGS) ? header.s32() : ofTrack.flags);
        Box start = traf.find("tfdt");
        time = start == null ? time : start.versionedFields().time();
        traf.children().stream().filter(child -> child.type().equals("trun")).forEach(runs::add);
    }

    private void startRun(Box trun) throws IOException {
        Fields fields = trun.versionedFields();
        leftInRun = fields.u32();
        offset = fields.hasFlag(HAS_OFFSET) ? base + fields.s32() : offset;
        nextFlags = fields.hasFlag(HAS_FIRST_FLAGS) ? fields.s32() : defaults.flags;
        run = fields;
    }
}
