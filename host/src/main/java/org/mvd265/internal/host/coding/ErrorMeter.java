package org.mvd265.internal.host.coding;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;

/** Measures a reconstruction against its source. */
final class ErrorMeter {
    private static final double EXACT_PSNR = 99.99;
    private static final int TILE = 64;

    private final Dsp dsp;
    private final Plane tile = new Plane(TILE, TILE, 0);

    ErrorMeter(Dsp dsp) {
        this.dsp = dsp;
    }

    /** The largest absolute error in luma. */
    static int largestError(Picture picture, Frame source, int width, int height) {
        Plane plane = picture.planes[0];
        byte[] samples = source.plane(0);
        int largest = 0;
        for (int y = 0; y < height; y++) {
            int at = plane.index(0, y);
            for (int x = 0; x < width; x++) {
                largest = Math.max(largest, Math.abs(plane.samples[at + x] - (samples[y * plane.width + x] & 0xff)));
            }
        }
        return largest;
    }

    /** The PSNR of one component within the picture's size before padding. */
    double psnr(Picture picture, Frame source, int cIdx, int lumaWidth, int lumaHeight) {
        int width = lumaWidth >> Math.min(cIdx, 1);
        int height = lumaHeight >> Math.min(cIdx, 1);
        Plane plane = picture.planes[cIdx];
        long error = 0;
        for (int y = 0; y < height; y += TILE) {
            for (int x = 0; x < width; x += TILE) {
                int columns = Math.min(TILE, width - x);
                int rows = Math.min(TILE, height - y);
                SampleKernels kernels = dsp.samples(columns);
                kernels.widen(source.plane(cIdx), y * plane.width + x, plane.width, tile, columns, rows);
                error += kernels.sse(tile, 0, plane, plane.index(x, y), columns, rows);
            }
        }
        return Math.min(EXACT_PSNR, 10 * StrictMath.log10(255.0 * 255 * width * height / error));
    }
}
