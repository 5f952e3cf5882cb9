package org.mvd265.internal.core.analysis;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.picture.Mv;

/** Finds the lookahead's costs, for a band of four blocks at a time. One task at a time uses an instance. */
final class CostEstimator {
    private static final int BLOCK = SadKernel.BAND_HEIGHT;
    private static final int BLOCKS = Tile.SIZE / BLOCK;
    private static final int[] STEP_X = {0, -1, 1, 0, 0};
    private static final int[] STEP_Y = {0, 0, 0, -1, 1};
    private static final int DIAGONAL = STEP_X.length;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final SadKernel kernel;

    // Bands, in the signed samples of a level.
    private final byte[] source = new byte[Tile.SIZE * BLOCK];
    private final byte[] trial = new byte[source.length];
    private final byte[][] predictions = {new byte[source.length], new byte[source.length]};

    /** By 8x8 block of the band. */
    private final int[] sads = new int[4 * BLOCKS];

    private final int[] intra = new int[sads.length];
    private final int[][] stepSads = new int[BLOCKS][DIAGONAL + 1];
    private int left;
    private int top;

    CostEstimator(SadKernel kernel) {
        this.kernel = kernel;
    }

    void run(Task.Estimate task) {
        Level current = ((CpuPyramid) task.current()).level(0);
        for (top = 0; top < Tile.count(current.height) * Tile.SIZE; top += BLOCK) {
            for (left = 0; left < current.width; left += Tile.SIZE) {
                for (int y = 0; y < BLOCK; y++) {
                    System.arraycopy(
                            current.samples, current.tileOffset(left, top + y), source, y * Tile.SIZE, Tile.SIZE);
                }
                int[] costs = task.result().values;
                int at = task.result().at(left, top);
                Arrays.fill(costs, at, at + BLOCKS * LookaheadCosts.KINDS, LookaheadCosts.NONE);
                estimateInter(task.links(), costs, at);
                estimateIntra(current);
                store(intra, costs, at + LookaheadCosts.INTRA);
            }
        }
    }

    private void estimateInter(List<Task.Estimate.Link> links, int[] costs, int at) {
        for (int i = 0; i < links.size(); i++) {
            refine(links.get(i));
            for (int block = 0; block < BLOCKS; block++) {
                int best = bestStep(stepSads[block]);
                costs[at + block * LookaheadCosts.KINDS + i] = stepSads[block][best];
                predict(links.get(i), block, best, predictions[i]);
            }
        }
        if (links.size() == 2) {
            measureMean();
            store(sads, costs, at + LookaheadCosts.BOTH);
        }
    }

    private void refine(Task.Estimate.Link link) {
        for (int step = 0; step <= DIAGONAL; step++) {
            for (int block = 0; block < BLOCKS; block++) {
                predict(link, block, step, trial);
            }
            measure(trial);
            for (int block = 0; block < BLOCKS; block++) {
                stepSads[block][step] = sum(sads, block);
            }
        }
    }

    private static int bestStep(int[] byStep) {
        int best = 0;
        for (int step = 1; step < byStep.length; step++) {
            best = byStep[step] < byStep[best] ? step : best;
        }
        return best;
    }

    /** Half a step from the block's vector. The diagonal lies between the better steps of each axis. */
    private void predict(Task.Estimate.Link link, int block, int step, byte[] band) {
        int[] found = stepSads[block];
        int horizontal = step < DIAGONAL ? STEP_X[step] : found[2] < found[1] ? 1 : -1;
        int vertical = step < DIAGONAL ? STEP_Y[step] : found[4] < found[3] ? 1 : -1;
        Level reference = ((CpuPyramid) link.reference()).level(0);
        int mv = link.vectors().mv(4, left + block * BLOCK, top);
        int x = left + block * BLOCK + Mv.x(mv);
        int a = reference.tileOffset(x + horizontal, top + Mv.y(mv));
        int b = reference.tileOffset(x, top + Mv.y(mv) + vertical);
        kernel.mean(reference.samples, a, reference.samples, b, reference.stride, band, block * BLOCK);
    }

    /** Each 8x8 block takes the best of the row above, the column to the left, and their mean. */
    private void estimateIntra(Level level) {
        for (int y = 0; y < BLOCK; y++) {
            int above = level.tileOffset(left, top + (y & 8) - 1);
            int row = level.tileOffset(left, top + y);
            System.arraycopy(level.samples, above, predictions[0], y * Tile.SIZE, Tile.SIZE);
            for (int x = 0; x < Tile.SIZE; x += 8) {
                LONGS.set(
                        predictions[1], y * Tile.SIZE + x, (level.samples[row + x - 1] & 0xffL) * 0x0101010101010101L);
            }
        }
        measureMean();
        System.arraycopy(sads, 0, intra, 0, sads.length);
        for (byte[] prediction : predictions) {
            measure(prediction);
            for (int i = 0; i < sads.length; i++) {
                intra[i] = Math.min(intra[i], sads[i]);
            }
        }
    }

    private void measureMean() {
        for (int x = 0; x < Tile.SIZE; x += BLOCK) {
            kernel.mean(predictions[0], x, predictions[1], x, Tile.SIZE, trial, x);
        }
        measure(trial);
    }

    private void measure(byte[] band) {
        kernel.band(source, 0, band, 0, Tile.SIZE, sads, 0);
    }

    private static void store(int[] parts, int[] costs, int at) {
        for (int block = 0; block < BLOCKS; block++) {
            costs[at + block * LookaheadCosts.KINDS] = sum(parts, block);
        }
    }

    private static int sum(int[] parts, int block) {
        return parts[4 * block] + parts[4 * block + 1] + parts[4 * block + 2] + parts[4 * block + 3];
    }
}
