package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Walks the tables of an {@code stbl} box side by side. */
final class SampleTable implements Sample.Cursor {
    private final Box table;
    private final SampleSizes sizes;
    private final Runs durations;
    private final @Nullable Runs compositionOffsets;
    private final @Nullable Fields syncNumbers;
    private final Fields chunkRuns;
    private final Fields chunkOffsets;
    private final boolean wideOffsets;

    private long number;
    private long time;
    private long nextSync;
    private long chunk;
    private long nextRunChunk;
    private long samplesPerChunk;
    private long leftInChunk;
    private int entry;
    private long offset;

    /** A table of counts, each with the value that so many samples share. */
    private static final class Runs {
        private final Fields fields;
        private long left;
        private int value;

        Runs(Box box) throws IOException {
            fields = rows(box);
        }

        int next() throws IOException {
            while (left == 0) {
                left = fields.u32();
                value = fields.s32();
            }
            left--;
            return value;
        }
    }

    SampleTable(Box table) throws IOException {
        this.table = table;
        sizes = new SampleSizes(table);
        durations = new Runs(table.require("stts"));
        Box ctts = table.find("ctts");
        compositionOffsets = ctts == null ? null : new Runs(ctts);
        Box stss = table.find("stss");
        syncNumbers = stss == null ? null : rows(stss);
        chunkRuns = rows(table.require("stsc"));
        nextRunChunk = chunkRuns.hasMore() ? chunkRuns.u32() : Long.MAX_VALUE;
        wideOffsets = table.find("co64") != null;
        chunkOffsets = rows(table.require(wideOffsets ? "co64" : "stco"));
    }

    /** The count of rows is passed over, since the size of the box says the same. */
    private static Fields rows(Box box) throws IOException {
        return box.versionedFields().skip(4);
    }

    @Override
    public @Nullable Sample next() throws IOException {
        if (number == sizes.count) {
            return null;
        }
        number++;
        while (leftInChunk == 0) {
            startChunk();
        }
        leftInChunk--;
        int size = sizes.next();
        long duration = Integer.toUnsignedLong(durations.next());
        int shown = compositionOffsets == null ? 0 : compositionOffsets.next();
        Sample sample =
                new Sample(offset, size, time, duration, shown, isSync() ? Sample.SYNC : Sample.DEPENDENT, entry);
        offset += size;
        time += duration;
        return sample;
    }

    private void startChunk() throws IOException {
        if (!chunkOffsets.hasMore()) {
            throw table.damaged("has no chunk for sample " + (number - 1));
        }
        offset = wideOffsets ? chunkOffsets.s64() : chunkOffsets.u32();
        chunk++;
        while (nextRunChunk <= chunk) {
            samplesPerChunk = chunkRuns.u32();
            entry = chunkRuns.s32() - 1;
            nextRunChunk = chunkRuns.hasMore() ? chunkRuns.u32() : Long.MAX_VALUE;
        }
        leftInChunk = samplesPerChunk;
    }

    private boolean isSync() throws IOException {
        if (syncNumbers == null) {
            return true;
        }
        while (nextSync < number && syncNumbers.hasMore()) {
            nextSync = syncNumbers.u32();
        }
        return nextSync == number;
    }
}
