package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries a sound track's sample entry from one file to another. */
final class SoundEntry {
    /** The codecs that MP4 has entries for. Uncompressed sound is QuickTime's alone. */
    private static final Set<String> IN_MP4 =
            Set.of("mp4a", "ac-3", "ec-3", "Opus", "fLaC", "alac", "apac", "ipcm", "fpcm");

    /** The bytes of the fields, in each version of QuickTime's entry. MP4's is its version 0. */
    private static final int[] FIELD_BYTES = {28, 44, 64};

    private static final Set<String> CODEC_SETTINGS = Set.of("esds", "dac3", "dec3", "alac");

    private SoundEntry() {}

    /** Null if the other kind of file cannot hold it. */
    static @Nullable BoxBuilder copy(Box entry, boolean forQuickTime) throws IOException {
        Fields fields = entry.fields().skip(8);
        int version = fields.u16();
        if (forQuickTime || version == 0) {
            // The data reference is the new file's own.
            return forQuickTime || IN_MP4.contains(entry.type())
                    ? start(entry).bytes(entry.fields().skip(8).rest())
                    : null;
        }
        if (!IN_MP4.contains(entry.type()) || version >= FIELD_BYTES.length) {
            return null;
        }
        int channels = fields.skip(6).u16();
        long rate = fields.skip(6).u16();
        if (version == 2) {
            rate = Math.round(Double.longBitsToDouble(fields.skip(6).s64()));
            channels = fields.s32();
        }
        BoxBuilder copy = start(entry).zeros(8).u16(channels).u16(16).zeros(4).u32(rate >>> 16 == 0 ? rate << 16 : 0);
        for (Box box : entry.children(FIELD_BYTES[version])) {
            // QuickTime wraps the codec's settings, which MP4 has in the entry itself.
            if (box.type().equals("wave")) {
                for (Box inner : box.children()) {
                    copy.add(CODEC_SETTINGS.contains(inner.type()) ? inner.copy() : null);
                }
            } else if (!box.type().equals("chan")) {
                copy.add(box.copy());
            }
        }
        return copy;
    }

    private static BoxBuilder start(Box entry) {
        return new BoxBuilder(entry.type()).zeros(6).u16(1);
    }
}
