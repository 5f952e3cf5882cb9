package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** A conformance or display window. Offsets are in chroma samples, or in luma samples for 4:0:0. */
public record Window(boolean present, int left, int right, int top, int bottom) {
    public static final Window NONE = new Window(false, 0, 0, 0, 0);

    private static final int MAX_OFFSET = 0xffff;

    Window code(SyntaxCoder io) {
        if (!io.flag(present)) {
            return NONE;
        }
        return new Window(true, offset(io, left), offset(io, right), offset(io, top), offset(io, bottom));
    }

    private static int offset(SyntaxCoder io, int value) {
        return io.ue("a window offset", value, MAX_OFFSET);
    }
}
