package org.mvd265.internal.core.analysis;

import java.util.Arrays;
import java.util.List;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Samples;

/** The motion-compensated temporal filter, for pictures of one size and depth. One task at a time uses an instance. */
final class TemporalFilter {
    private static final int BLOCK = Task.FilterTemporally.BLOCK;

    /** How far interpolation reads around a block that may yet move by half a sample. */
    private static final int REACH = 4;

    private final Dsp dsp;
    private final Interpolator interpolator;
    private final Frame filtered;

    /** By component: the result of one row of blocks. */
    private final Plane[] strips = new Plane[3];

    private final Block area = new Block().set(0, 0, BLOCK, BLOCK);
    private final Plane source = new Plane(BLOCK, BLOCK, 0);
    private final Plane patch = new Plane(2 * BLOCK - 2 * REACH, BLOCK, REACH);
    private final Plane sum = new Plane(BLOCK, BLOCK, 0);
    private final Plane precise = new Plane(BLOCK, BLOCK, 0);

    // By neighbour.
    private final Plane[] predictions = new Plane[Task.FilterTemporally.MAX_NEIGHBOURS];
    private final int[] vectors = new int[predictions.length];
    private final int[] weights = new int[predictions.length];

    private int left;
    private int top;
    private int limit;

    TemporalFilter(Dsp dsp, int width, int height) {
        this.dsp = dsp;
        interpolator = new Interpolator(dsp);
        filtered = Frame.texture(width, height, dsp.bitDepth);
        Arrays.setAll(strips, cIdx -> {
            int size = BLOCK >> Canvas.subsampling(cIdx);
            return new Plane(size * Task.FilterTemporally.blocks(width), size, 0);
        });
        Arrays.setAll(predictions, i -> new Plane(BLOCK, BLOCK, 0));
    }

    void run(Task.FilterTemporally task) {
        int block = 0;
        for (top = 0; top < task.height(); top += BLOCK) {
            for (left = 0; left < task.width(); left += BLOCK) {
                limit = task.limits()[block++] << (dsp.bitDepth - 8);
                load(task.current(), 0, left, top, source);
                weigh(task.neighbours());
                for (int cIdx = 0; cIdx < 3; cIdx++) {
                    blend(task, cIdx);
                }
            }
            storeStrips();
        }
        task.result().pack(filtered);
    }

    private void storeStrips() {
        int lines = Math.min(BLOCK, filtered.height() - top);
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            int shift = Canvas.subsampling(cIdx);
            dsp.store(strips[cIdx], 0, filtered, cIdx, top >> shift, lines >> shift);
        }
    }

    /** Predicts the luma from each neighbour, and gives each a share of 64. */
    private void weigh(List<Task.FilterTemporally.Neighbour> neighbours) {
        int total = Task.FilterTemporally.OWN_WEIGHT;
        for (int i = 0; i < neighbours.size(); i++) {
            weights[i] = limit == 0 ? 0 : neighbours.get(i).weight() * 256 / (256 + mismatch(neighbours.get(i), i));
            total += weights[i];
        }
        for (int i = 0; i < neighbours.size(); i++) {
            weights[i] = 64 * weights[i] / total;
        }
    }

    /** 256 where the weight is to be halved. */
    private int mismatch(Task.FilterTemporally.Neighbour neighbour, int i) {
        int whole = neighbour.vectors().mv(4, left, top);
        load(neighbour.picture(), 0, left + Mv.x(whole) - REACH, top + Mv.y(whole) - REACH, patch);
        int centre = error(0, 0);
        int fraction = Mv.of(vertex(error(-1, 0), centre, error(1, 0)), vertex(error(0, -1), centre, error(0, 1)));

        predict(0, fraction, predictions[i]);
        int error = (int) dsp.measures(BLOCK).sse(source, 0, predictions[i], 0, BLOCK, BLOCK);
        // Interpolation smooths the neighbour's noise, so it must do better than that to be worth its blur.
        if (error > centre - centre / 4) {
            fraction = 0;
            error = centre;
            predict(0, 0, predictions[i]);
        }
        vectors[i] = Mv.of(4 * Mv.x(whole) + Mv.x(fraction), 4 * Mv.y(whole) + Mv.y(fraction));
        int ratio = Math.min(255, error / (4 * limit * limit));
        return ratio * ratio;
    }

    private int error(int x, int y) {
        return (int) dsp.measures(BLOCK).sse(source, 0, patch, patch.index(x, y), BLOCK, BLOCK);
    }

    /** Where the parabola through three errors is lowest, in quarter samples and within half a sample. */
    private static int vertex(int before, int centre, int after) {
        int curvature = before + after - 2 * centre;
        int slope = 4 * Math.abs(before - after);
        return curvature <= 0 || slope < curvature
                ? 0
                : Integer.signum(before - after) * (slope < 3 * curvature ? 1 : 2);
    }

    private void predict(int cIdx, int fraction, Plane into) {
        int size = BLOCK >> Canvas.subsampling(cIdx);
        interpolator.interpolate(patch, cIdx, area, fraction, precise);
        dsp.samples(size).average(precise, precise, into, 0, size, size);
    }

    private void blend(Task.FilterTemporally task, int cIdx) {
        int size = BLOCK >> Canvas.subsampling(cIdx);
        if (cIdx > 0) {
            load(task.current(), cIdx, left >> 1, top >> 1, source);
        }
        dsp.samples(size).lift(source, 0, sum, 0, size, size);
        for (int i = 0; i < task.neighbours().size(); i++) {
            if (weights[i] > 0 && cIdx > 0) {
                int mv = vectors[i];
                load(
                        task.neighbours().get(i).picture(),
                        cIdx,
                        (left >> 1) + (Mv.x(mv) >> 3) - REACH,
                        (top >> 1) + (Mv.y(mv) >> 3) - REACH,
                        patch);
                predict(cIdx, mv & 0x70007, predictions[i]);
            }
            if (weights[i] > 0) {
                dsp.samples(size).addLimited(sum, predictions[i], source, weights[i], limit, size);
            }
        }
        dsp.samples(size).average(sum, sum, strips[cIdx], left >> Canvas.subsampling(cIdx), size, size);
    }

    /** Fills a block and its margin from (x, y) on. Beyond the picture, its edge repeats. */
    private void load(Frame frame, int cIdx, int x, int y, Plane into) {
        int shift = Canvas.subsampling(cIdx);
        int width = frame.width() >> shift;
        int height = frame.height() >> shift;
        int columns = into.stride >> shift;
        int rows = (BLOCK >> shift) + 2 * into.margin;

        if (x >= 0 && y >= 0 && x + columns <= width && y + rows <= height) {
            dsp.load(frame, cIdx, x, y, into, columns, rows);
            return;
        }
        for (int row = 0; row < rows; row++) {
            int start = Math.max(0, Math.min(height - 1, y + row)) * width;
            for (int column = 0; column < rows; column++) {
                into.samples[row * into.stride + column] =
                        (short) Samples.get(frame, cIdx, start + Math.max(0, Math.min(width - 1, x + column)));
            }
        }
    }
}
