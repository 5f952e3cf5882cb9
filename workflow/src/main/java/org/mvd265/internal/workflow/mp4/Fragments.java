package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private static final int BASE_IS_MOOF = 0x20000;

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
    private final Box extensions;
    private final Map<Integer, Defaults> ofTracks = new HashMap<>();
    private final Deque<Box> trackFragments = new ArrayDeque<>();
    private final Deque<Box> runs = new ArrayDeque<>();
    private Box topLevel;
    private Defaults defaults;
    private @Nullable Fields run;
    private long leftInRun;
    private int nextFlags;
    private long base;
    /** Where the next sample lies: after the last one of any track, unless a box says otherwise. */
    private long offset;

    private long time;

    /** Goes on after the samples of the index, which is the {@code moov} box. */
    Fragments(Box index, int trackId, Sample.Cursor unfragmented) throws IOException {
        this.trackId = trackId;
        this.unfragmented = unfragmented;
        topLevel = index;
        extensions = index.require("mvex");
        defaults = defaultsOf(trackId);
    }

    private Defaults defaultsOf(int id) throws IOException {
        Defaults known = ofTracks.get(id);
        if (known != null) {
            return known;
        }
        for (Box box : extensions.children()) {
            Fields trex = box.type().equals("trex") ? box.versionedFields() : null;
            if (trex != null && trex.s32() == id) {
                Defaults found = new Defaults(trex.s32(), trex.u32(), trex.s32(), trex.s32());
                ofTracks.put(id, found);
                return found;
            }
        }
        throw extensions.damaged("does not describe track " + id);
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
                offset = box.start();
                box.children().stream()
                        .filter(child -> child.type().equals("traf"))
                        .forEach(trackFragments::add);
            }
        }
        return true;
    }

    private void startTrackFragment(Box traf) throws IOException {
        Fields header = traf.require("tfhd").versionedFields();
        int id = header.s32();
        Defaults ofTrack = defaultsOf(id);
        base = header.hasFlag(HAS_BASE) ? header.s64() : header.hasFlag(BASE_IS_MOOF) ? topLevel.start() : offset;
        offset = base;
        defaults = new Defaults(
                header.hasFlag(HAS_ENTRY) ? header.s32() : ofTrack.entry,
                header.hasFlag(HAS_DEFAULT_DURATION) ? header.u32() : ofTrack.duration,
                header.hasFlag(HAS_DEFAULT_SIZE) ? header.s32() : ofTrack.size,
                header.hasFlag(HAS_DEFAULT_FLAGS) ? header.s32() : ofTrack.flags);
        List<Box> truns = traf.children().stream()
                .filter(child -> child.type().equals("trun"))
                .toList();
        if (id == trackId) {
            Box start = traf.find("tfdt");
            time = start == null ? time : start.versionedFields().time();
            runs.addAll(truns);
            return;
        }
        for (Box trun : truns) {
            passOver(trun);
        }
    }

    /** The data of the next track fragment may follow that of another track. */
    private void passOver(Box trun) throws IOException {
        startRun(trun);
        Fields rows = Objects.requireNonNull(run);
        while (leftInRun > 0 && rows.hasFlag(HAS_SIZES)) {
            read(rows);
        }
        offset += leftInRun * defaults.size;
        leftInRun = 0;
    }

    private void startRun(Box trun) throws IOException {
        Fields fields = trun.versionedFields();
        leftInRun = fields.u32();
        offset = fields.hasFlag(HAS_OFFSET) ? base + fields.s32() : offset;
        nextFlags = fields.hasFlag(HAS_FIRST_FLAGS) ? fields.s32() : defaults.flags;
        run = fields;
    }
}
