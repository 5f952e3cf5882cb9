package org.mvd265.internal.core.picture;

import org.mvd265.api.media.Frame;

/** The samples of a frame of either depth. What touches every sample of a picture uses kernels instead. */
public final class Samples {
    private Samples() {}

    /** The largest value of a sample. */
    public static int max(int bitDepth) {
        return (1 << bitDepth) - 1;
    }

    public static int get(Frame frame, int cIdx, int at) {
        return frame.bitDepth() == 8 ? frame.plane(cIdx)[at] & 0xff : frame.deepPlane(cIdx)[at];
    }

    public static void set(Frame frame, int cIdx, int at, int value) {
        if (frame.bitDepth() == 8) {
            frame.plane(cIdx)[at] = (byte) value;
        } else {
            frame.deepPlane(cIdx)[at] = (short) value;
        }
    }

    /** Sets the samples [from, to) of a plane. */
    public static void fill(Frame frame, int cIdx, int from, int to, int value) {
        for (int at = from; at < to; at++) {
            set(frame, cIdx, at, value);
        }
    }

    /** Copies a run of samples to a frame of the same depth. */
    public static void copy(Frame source, int cIdx, int at, Frame target, int to, int length) {
        if (source.bitDepth() == 8) {
            System.arraycopy(source.plane(cIdx), at, target.plane(cIdx), to, length);
        } else {
            System.arraycopy(source.deepPlane(cIdx), at, target.deepPlane(cIdx), to, length);
        }
    }

    /** How many samples a plane has. */
    public static int count(Frame frame, int cIdx) {
        return frame.width() * frame.height() >> 2 * Canvas.subsampling(cIdx);
    }
}
