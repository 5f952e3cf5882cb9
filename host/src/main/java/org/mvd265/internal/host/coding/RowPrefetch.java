package org.mvd265.internal.host.coding;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.core.picture.Slice;

/**
 * Draws into the cache what the search of a CTU row will first read and write. Memory serves whole rows several times
 * faster than blocks. Java has no prefetch instruction, so a sample of each cache line is read.
 */
final class RowPrefetch {
    private static final int LINE_BYTES = 64;

    /** Written so that the reads are not optimised away. */
    @SuppressWarnings("UnusedVariable")
    private int sum;

    void fetch(Slice slice, Frame source, int row) {
        for (int cIdx = 0; cIdx < slice.picture.planes.length; cIdx++) {
            Plane plane = slice.picture.planes[cIdx];
            int side = 1 << (slice.picture.format.ctbLog2Size() - Canvas.subsampling(cIdx));
            int top = row * side;
            int bottom = Math.min(plane.height, top + side);
            sum += read(source, cIdx, top * plane.width, bottom * plane.width) + read(plane, top, bottom);
            for (RefPicList list : slice.refs) {
                sum += list.size() == 0 ? 0 : read(list.pictures[0].planes[cIdx], top, bottom);
            }
        }
    }

    private static int read(Plane plane, int top, int bottom) {
        int total = 0;
        for (int i = plane.index(0, top), end = plane.index(0, bottom); i < end; i += LINE_BYTES / Short.BYTES) {
            total += plane.samples[i];
        }
        return total;
    }

    private static int read(Frame frame, int cIdx, int from, int to) {
        int step = frame.bitDepth() == 8 ? LINE_BYTES : LINE_BYTES / Short.BYTES;
        int total = 0;
        for (int i = from; i < to; i += step) {
            total += Samples.get(frame, cIdx, i);
        }
        return total;
    }
}
