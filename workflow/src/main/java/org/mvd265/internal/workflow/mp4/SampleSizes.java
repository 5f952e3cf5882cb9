package org.mvd265.internal.workflow.mp4;

import java.io.IOException;

/** Reads the sizes of a track's samples in turn, from {@code stsz} or its compact form {@code stz2}. */
final class SampleSizes {
    /** That of all samples, or 0 if each has its own. */
    final int common;

    final long count;
    private final Fields fields;
    private final int bits;
    /** The second of two sizes that share a byte; negative once it is taken. */
    private int nibble = -1;

    SampleSizes(Box table) throws IOException {
        Box compact = table.find("stz2");
        fields = (compact == null ? table.require("stsz") : compact).versionedFields();
        common = compact == null ? fields.s32() : 0;
        bits = compact == null ? Integer.SIZE : fields.skip(3).u8();
        if (compact != null && bits != 4 && bits != 8 && bits != 16) {
            throw compact.damaged("has sizes of " + bits + " bits");
        }
        count = fields.u32();
    }

    int next() throws IOException {
        return switch (bits) {
            case 4 -> nextNibble();
            case 8 -> fields.u8();
            case 16 -> fields.u16();
            default -> common != 0 ? common : fields.s32();
        };
    }

    private int nextNibble() throws IOException {
        int size = nibble;
        if (size >= 0) {
            nibble = -1;
            return size;
        }
        int pair = fields.u8();
        nibble = pair & 15;
        return pair >> 4;
    }
}
