package org.mvd265.internal.workflow.mp4;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/** Reads the content of a box from its start. Reading beyond its end is reported as damage. */
final class Fields {
    private final Box box;
    private final DataInputStream in;
    private long left;
    private int versionAndFlags;

    Fields(Box box) {
        this.box = box;
        in = box.file().numbers(box.body(), box.end());
        left = box.end() - box.body();
    }

    Fields readVersion() throws IOException {
        versionAndFlags = s32();
        return this;
    }

    boolean hasFlag(int flag) {
        return (versionAndFlags & flag) != 0;
    }

    int u8() throws IOException {
        return take(1).readUnsignedByte();
    }

    int u16() throws IOException {
        return take(2).readUnsignedShort();
    }

    int s32() throws IOException {
        return take(4).readInt();
    }

    long u32() throws IOException {
        return Integer.toUnsignedLong(s32());
    }

    long s64() throws IOException {
        return take(8).readLong();
    }

    /** A time or a duration, which has 64 bits in version 1 of its box. All ones read as -1. */
    long time() throws IOException {
        if (versionAndFlags >>> 24 == 1) {
            return s64();
        }
        int time = s32();
        return time == -1 ? -1 : Integer.toUnsignedLong(time);
    }

    String code() throws IOException {
        return new String(bytes(4), StandardCharsets.ISO_8859_1);
    }

    byte[] bytes(int count) throws IOException {
        return take(count).readNBytes(count);
    }

    byte[] rest() throws IOException {
        if (left > Limits.MAX_ENTRY_BYTES) {
            throw box.damaged("is larger than the limit of " + (Limits.MAX_ENTRY_BYTES >> 20) + " MiB");
        }
        return bytes((int) left);
    }

    Fields skip(int count) throws IOException {
        take(count).skipNBytes(count);
        return this;
    }

    boolean hasMore() {
        return left > 0;
    }

    private DataInputStream take(int count) throws InputException {
        if (count > left) {
            throw box.damaged("ends too early");
        }
        left -= count;
        return in;
    }
}
