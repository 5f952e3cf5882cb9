package org.mvd265.internal.host.prefilter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Psnr;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/** One view's filtered pictures, kept until their reconstructions have been measured against them. */
final class RoiView {

    final Frame alignedDepth;

    private final Deque<RoiPicture> waiting = new ArrayDeque<>();
    private final Deque<RoiPicture> free = new ArrayDeque<>();
    private @Nullable RoiPicture latest;
    private double psnrSum;
    private int measured;
    private long regionSamples;
    private long allSamples;

    RoiView(int width, int height) {
        alignedDepth = Frame.depth(width, height);
    }

    @Nullable
    RoiPicture latest() {
        return latest;
    }

    /** A picture to filter into, which becomes the latest. It is never the one that was the latest. */
    RoiPicture next() {
        RoiPicture picture = free.isEmpty() || free.peek() == latest
                ? new RoiPicture(alignedDepth.width(), alignedDepth.height())
                : free.remove();
        waiting.add(picture);
        latest = picture;
        return picture;
    }

    /** Takes the next reconstruction. Inside the region, the filtered picture is the source. */
    void measure(Frame reconstruction) {
        RoiPicture picture = waiting.remove();
        Frame source = picture.texture;
        long squaredError = 0;
        long count = 0;
        for (int y = 0; y < source.height(); y++) {
            int cells = y / RoiKernels.CELL * picture.columns;
            for (int column = 0; column < picture.columns; column++) {
                if (picture.classes[cells + column] != 0) {
                    int x = column * RoiKernels.CELL;
                    int length = Math.min(RoiKernels.CELL, source.width() - x);
                    squaredError +=
                            Psnr.squaredError(source.plane(0), reconstruction.plane(0), y * source.width() + x, length);
                    count += length;
                }
            }
        }
        if (count > 0) {
            psnrSum += Psnr.of(squaredError, count, source.bitDepth());
            measured++;
        }
        regionSamples += count;
        allSamples += source.plane(0).length;
        free.add(picture);
    }

    String summary(int view) {
        if (measured == 0) {
            return "ROI of view " + view + ": empty";
        }
        return String.format(
                Locale.ROOT,
                "ROI of view %d: %.1f%% of the picture, luma PSNR %.3f dB",
                view,
                100.0 * regionSamples / allSamples,
                psnrSum / measured);
    }
}
