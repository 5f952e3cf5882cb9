package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Storage;

/** A box to be written. Its size is known beforehand, though a long table stays on disk until then. */
public final class BoxBuilder {
    private static final int HEADER = 8;

    private final String type;
    private final List<Storage.Content> parts = new ArrayList<>();
    private long size = HEADER;

    BoxBuilder(String type) {
        this.type = type;
    }

    /** A box that starts with a version and flags. */
    static BoxBuilder versioned(String type, int version, int flags) {
        return new BoxBuilder(type).u32(version << 24 | flags);
    }

    static BoxBuilder versioned(String type) {
        return versioned(type, 0, 0);
    }

    BoxBuilder u8(int value) {
        return number(value, 1);
    }

    BoxBuilder u16(int value) {
        return number(value, 2);
    }

    BoxBuilder u32(long value) {
        return number(value, 4);
    }

    BoxBuilder number(long value, int length) {
        return bytes(Arrays.copyOfRange(
                ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - length, Long.BYTES));
    }

    BoxBuilder zeros(int count) {
        return bytes(new byte[count]);
    }

    BoxBuilder code(String text) {
        return bytes(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    BoxBuilder bytes(byte[] bytes) {
        return later(bytes.length, out -> out.write(bytes));
    }

    /** Adds a box that is complete, unless it is null. */
    BoxBuilder add(@Nullable BoxBuilder child) {
        return child == null ? this : later(child.size, child::writeTo);
    }

    /** Adds bytes that are made only when the box is written. */
    BoxBuilder later(long length, Storage.Content content) {
        size += length;
        parts.add(content);
        return this;
    }

    long size() {
        return size;
    }

    void writeTo(OutputStream out) throws IOException {
        if (size >>> Integer.SIZE != 0) {
            throw new OutputException("the index", "would be larger than 4 GiB; encode the clip in parts");
        }
        out.write(ByteBuffer.allocate(HEADER)
                .putInt((int) size)
                .put(type.getBytes(StandardCharsets.ISO_8859_1))
                .array());
        for (Storage.Content part : parts) {
            part.writeTo(out);
        }
    }
}
