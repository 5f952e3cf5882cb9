package org.mvd265.internal.core.analysis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.mvd265.api.media.Frame;

/** A texture as a back end gives it: Y, Cb and Cr, with four 8-bit samples to a word or two of 10, the first lowest. */
public final class PackedFrame {
    public final int[] words;

    public PackedFrame(int width, int height, int bitDepth) {
        words = new int[width * height * 3 / (bitDepth == 8 ? 8 : 4)];
    }

    void pack(Frame frame) {
        if (frame.bitDepth() > 8) {
            packDeep(frame);
            return;
        }
        for (int cIdx = 0, at = 0; cIdx < 3; at += frame.plane(cIdx++).length / 4) {
            words(frame, cIdx).get(words, at, frame.plane(cIdx).length / 4);
        }
    }

    public void unpack(Frame frame) {
        if (frame.bitDepth() > 8) {
            unpackDeep(frame);
            return;
        }
        for (int cIdx = 0, at = 0; cIdx < 3; at += frame.plane(cIdx++).length / 4) {
            words(frame, cIdx).put(words, at, frame.plane(cIdx).length / 4);
        }
    }

    private void packDeep(Frame frame) {
        for (int cIdx = 0, at = 0; cIdx < 3; cIdx++) {
            short[] samples = frame.deepPlane(cIdx);
            for (int i = 0; i < samples.length; i += 2) {
                words[at++] = samples[i] | samples[i + 1] << 16;
            }
        }
    }

    private void unpackDeep(Frame frame) {
        for (int cIdx = 0, at = 0; cIdx < 3; cIdx++) {
            short[] samples = frame.deepPlane(cIdx);
            for (int i = 0; i < samples.length; i += 2, at++) {
                samples[i] = (short) words[at];
                samples[i + 1] = (short) (words[at] >> 16);
            }
        }
    }

    private static IntBuffer words(Frame frame, int cIdx) {
        return ByteBuffer.wrap(frame.plane(cIdx)).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }
}
