package org.mvd265.internal.core.roi;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Plane;

/** The prefilter on the CPU, for one picture size. */
public final class CpuRoiKernels implements RoiKernels {
    private final RoiDetector detector = new RoiDetector();
    private final Convolver convolver;

    /** For luma, then for chroma. */
    private final Plane[] current = new Plane[2];

    private final Plane[] halfway = new Plane[2];

    public CpuRoiKernels(int width, int height, boolean vectorised) {
        convolver = vectorised ? new VectorConvolver() : Convolver::scalar;
        for (int shift = 0; shift < 2; shift++) {
            current[shift] = new Plane(width >> shift, height >> shift, GaussianBank.RADIUS);
            halfway[shift] = new Plane(width >> shift, height >> shift, GaussianBank.RADIUS);
        }
    }

    @Override
    public int[] histogram(Frame depth) {
        int[] counts = new int[256];
        for (byte value : depth.plane(0)) {
            counts[value & 0xff]++;
        }
        return counts;
    }

    @Override
    public void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into) {
        int width = depth.width();
        byte[] own = depth.plane(0);
        byte[] base = baseDepth.plane(0);
        byte[] aligned = into.plane(0);
        for (int line = 0; line < own.length; line += width) {
            for (int x = 0; x < width; x++) {
                int value = own[line + x] & 0xff;
                int baseX = x + mapping.table[value];
                aligned[line + x] = baseX >= 0 && baseX < width
                        ? base[line + baseX]
                        : (byte) mapping.table[BaseMapping.VALUES + value];
            }
        }
    }

    @Override
    public void filter(RoiJob job, RoiPicture into) {
        detector.detect(job, into);
        for (int c = 0; c < 3; c++) {
            int shift = c == 0 ? 0 : 1;
            load(job.texture().plane(c), current[shift]);
            blur(job.bank(), into, shift, true);
            halfway[shift].extendBorders(0, halfway[shift].height);
            blur(job.bank(), into, shift, false);
            store(current[shift], into.texture.plane(c));
            RoiPicture previous = job.previous();
            if (previous != null) {
                reuse(previous, into, c);
            }
        }
    }

    /** Each sample takes its own cell's Gaussian in both passes. Runs of cells at one strength go together. */
    private void blur(GaussianBank bank, RoiPicture picture, int shift, boolean horizontal) {
        Plane from = horizontal ? current[shift] : halfway[shift];
        Plane to = horizontal ? halfway[shift] : current[shift];
        int side = CELL >> shift;
        int step = horizontal ? 1 : from.stride;
        for (int row = 0; row < picture.rows; row++) {
            int cells = row * picture.columns;
            for (int column = 0, end = 0; column < picture.columns; column = end) {
                int strength = picture.strengths[cells + column];
                while (end < picture.columns && picture.strengths[cells + end] == strength) {
                    end++;
                }
                int first = GaussianBank.start(shift, strength);
                int length = Math.min(end * side, from.width) - column * side;
                for (int y = row * side; y < Math.min((row + 1) * side, from.height); y++) {
                    int at = from.index(column * side, y);
                    if (strength == 0) {
                        System.arraycopy(from.samples, at, to.samples, at, length);
                    } else {
                        convolver.convolve(from.samples, step, bank.taps, first, to.samples, at, at + length);
                    }
                }
            }
        }
    }

    /** The lower of the two strengths counts, so an object that has moved on is not carried into the background. */
    private static void reuse(RoiPicture previous, RoiPicture picture, int cIdx) {
        int shift = cIdx == 0 ? 0 : 1;
        int width = picture.texture.width() >> shift;
        int side = CELL >> shift;
        byte[] old = previous.texture.plane(cIdx);
        byte[] samples = picture.texture.plane(cIdx);
        for (int y = 0; y < picture.texture.height() >> shift; y++) {
            for (int column = 0, cell = y / side * picture.columns; column < picture.columns; column++, cell++) {
                int weight = Math.min(picture.strengths[cell], previous.strengths[cell]);
                int end = weight == 0 ? 0 : y * width + Math.min((column + 1) * side, width);
                for (int at = y * width + column * side; at < end; at++) {
                    int change = Math.max(-MAX_REUSE, Math.min(MAX_REUSE, (old[at] & 0xff) - (samples[at] & 0xff)));
                    samples[at] = (byte) (samples[at] + change * weight / MAX_STRENGTH);
                }
            }
        }
    }

    private static void load(byte[] bytes, Plane plane) {
        for (int y = 0; y < plane.height; y++) {
            for (int x = 0, at = plane.index(0, y), from = y * plane.width; x < plane.width; x++) {
                plane.samples[at + x] = (short) (bytes[from + x] & 0xff);
            }
        }
        plane.extendBorders(0, plane.height);
    }

    private static void store(Plane plane, byte[] bytes) {
        for (int y = 0; y < plane.height; y++) {
            for (int x = 0, at = plane.index(0, y), to = y * plane.width; x < plane.width; x++) {
                bytes[to + x] = (byte) plane.samples[at + x];
            }
        }
    }
}
