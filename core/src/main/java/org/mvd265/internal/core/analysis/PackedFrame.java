package org.mvd265.internal.core.analysis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.mvd265.api.media.Frame;

/** A texture as a back end gives it: Y, Cb and Cr, with four samples to a word and the leftmost in the lowest byte. */
public final class PackedFrame {
    public final int[] words;

    public PackedFrame(int width, int height) {
        words = new int[width * height * 3 / 8];
    }

    void pack(Frame frame) {
        for (int cIdx = 0, at = 0; cIdx < 3; at += frame.plane(cIdx++).length / 4) {
            words(frame, cIdx).get(words, at, frame.plane(cIdx).length / 4);
        }
    }

    public void unpack(Frame frame) {
        for (int cIdx = 0, at = 0; cIdx < 3; at += frame.plane(cIdx++).length / 4) {
            words(frame, cIdx).put(words, at, frame.plane(cIdx).length / 4);
        }
    }

    private static IntBuffer words(Frame frame, int cIdx) {
        return ByteBuffer.wrap(frame.plane(cIdx)).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }
}
