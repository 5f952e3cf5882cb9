package org.mvd265.internal.host.coding;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Psnr;
import org.mvd265.internal.host.headers.SequenceFormat;

/** Measures a reconstruction against its source, within the size that the video had before padding. */
final class ErrorMeter {
    private static final int TILE = 64;

    private final Dsp dsp;

    ErrorMeter(Dsp dsp) {
        this.dsp = dsp;
    }

    /** The largest absolute error in depth. */
    static int largestError(Picture picture, Frame source, SequenceFormat.Video video) {
        Plane plane = picture.planes[0];
        byte[] samples = source.plane(0);
        int largest = 0;
        for (int y = 0; y < video.height(); y++) {
            int at = plane.index(0, y);
            for (int x = 0; x < video.width(); x++) {
                largest = Math.max(largest, Math.abs(plane.samples[at + x] - (samples[y * plane.width + x] & 0xff)));
            }
        }
        return largest;
    }

    /** The squared error of one component in one CTU row. */
    long error(Picture picture, Frame source, SequenceFormat.Video video, int cIdx, int row) {
        int shift = Canvas.subsampling(cIdx);
        int width = video.width() >> shift;
        int y = row * TILE >> shift;
        int lines = Math.min(TILE, video.height() - row * TILE) >> shift;
        Plane plane = picture.planes[cIdx];
        long error = 0;
        for (int x = 0; x < width && lines > 0; x += TILE) {
            int columns = Math.min(TILE, width - x);
            error += dsp.sse(source, cIdx, plane, x, y, columns, lines);
        }
        return error;
    }

    static double psnr(long error, SequenceFormat.Video video, int cIdx) {
        return Psnr.of(
                error,
                (long) video.width() * video.height() >> 2 * Canvas.subsampling(cIdx),
                video.signal().bitDepth());
    }
}
