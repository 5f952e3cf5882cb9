package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;

/** Reaches the rows and bytes of a frame of either bit depth, so that code which converts them is written once. */
public final class Planes {
    /** So many samples are written at a time, since a copy of each whole plane would soon fill the heap. */
    private static final int PIECE = 30_000;

    private Planes() {}

    /** Writes a plane as files hold it, with deeper samples as little-endian pairs. */
    public static void write(Frame frame, int plane, OutputStream out) throws IOException {
        if (frame.bitDepth() == 8) {
            out.write(frame.plane(plane));
            return;
        }
        short[] samples = frame.deepPlane(plane);
        byte[] pairs = new byte[2 * PIECE];
        for (int first = 0; first < samples.length; first += PIECE) {
            int count = Math.min(PIECE, samples.length - first);
            samples(pairs, 0).put(samples, first, count);
            out.write(pairs, 0, 2 * count);
        }
    }

    /** Copies a plane in that form to a place among bytes. */
    static void get(Frame frame, int plane, byte[] bytes, int at) {
        if (frame.bitDepth() == 8) {
            System.arraycopy(frame.plane(plane), 0, bytes, at, frame.plane(plane).length);
        } else {
            samples(bytes, at).put(frame.deepPlane(plane));
        }
    }

    /** Sets so many samples of a plane from one on, to those that start at a byte of that form. */
    static void put(Frame frame, int plane, int first, int count, byte[] bytes, int at) {
        if (frame.bitDepth() == 8) {
            System.arraycopy(bytes, at, frame.plane(plane), first, count);
        } else {
            samples(bytes, at).get(frame.deepPlane(plane), first, count);
        }
    }

    private static ShortBuffer samples(byte[] pairs, int at) {
        return ByteBuffer.wrap(pairs, at, pairs.length - at)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
    }

    /** Room for one of a plane's rows. */
    static int[] newRow(Frame frame, int plane) {
        return new int[frame.width() >> Math.min(1, plane)];
    }

    static int height(Frame frame, int plane) {
        return frame.height() >> Math.min(1, plane);
    }

    static void readRow(Frame frame, int plane, int y, int[] row) {
        int start = y * row.length;
        if (frame.bitDepth() == 8) {
            byte[] samples = frame.plane(plane);
            for (int x = 0; x < row.length; x++) {
                row[x] = samples[start + x] & 255;
            }
        } else {
            short[] samples = frame.deepPlane(plane);
            for (int x = 0; x < row.length; x++) {
                row[x] = samples[start + x];
            }
        }
    }

    /** Clips the values to the frame's bit depth. */
    static void writeRow(Frame frame, int plane, int y, int[] row) {
        int start = y * row.length;
        int most = Samples.max(frame.bitDepth());
        for (int x = 0; x < row.length; x++) {
            row[x] = Math.max(0, Math.min(most, row[x]));
        }
        if (frame.bitDepth() == 8) {
            byte[] samples = frame.plane(plane);
            for (int x = 0; x < row.length; x++) {
                samples[start + x] = (byte) row[x];
            }
        } else {
            short[] samples = frame.deepPlane(plane);
            for (int x = 0; x < row.length; x++) {
                samples[start + x] = (short) row[x];
            }
        }
    }

    public static Frame copyOf(Frame texture) {
        Frame copy = Frame.texture(texture.width(), texture.height(), texture.bitDepth());
        for (int plane = 0; plane < texture.planeCount(); plane++) {
            Samples.copy(texture, plane, 0, copy, 0, Samples.count(texture, plane));
        }
        return copy;
    }
}
