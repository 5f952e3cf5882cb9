package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.inter.InterPredictor;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** Illumination compensation: a prediction from another view is fitted, by a line, to the samples around the block. */
public final class IlluminationCompensation {
    /** The slope's fractional bits. */
    private static final int SHIFT = SampleKernels.SCALE_SHIFT;

    private static final int PRIOR_SHIFT = 7;
    private static final int DIVISOR_BITS = 6;
    private static final int DIVIDEND_SLACK = 12;
    private static final int RECIPROCAL_BITS = 15;

    private final Dsp dsp;
    private final Availability availability;
    private final InterPredictor plain;
    private int count;
    private int sumRef;
    private int sumCur;
    private int sumRefSquared;
    private int sumProducts;

    public IlluminationCompensation(Dsp dsp, Availability availability, InterPredictor plain) {
        this.dsp = dsp;
        this.availability = availability;
        this.plain = plain;
    }

    /** Predicts a whole coding unit, whose neighbours must be reconstructed in the slice's picture. */
    public void predict(Slice slice, int cIdx, Block area, Motion motion, Canvas target) {
        for (int list = 0; list < 2; list++) {
            if (motion.uses(list)) {
                plain.interpolate(slice, cIdx, area, motion, list);
            }
            if (slice.isInterView(motion, list) && (cIdx == 0 || area.width > 8)) {
                gather(
                        slice.picture.planes[cIdx],
                        slice.reference(motion, list).planes[cIdx],
                        cIdx,
                        area,
                        motion.mv(list));
                compensate(plain.intermediate(list), cIdx, area.width >> Canvas.subsampling(cIdx));
            }
        }
        plain.combine(slice, cIdx, area, motion, target);
    }

    private void gather(Plane current, Plane reference, int cIdx, Block area, int mv) {
        int shift = Canvas.subsampling(cIdx);
        int half = 2 << shift;
        int size = area.width >> shift;
        int at = current.index(area.x >> shift, area.y >> shift);
        int refAt = Interpolator.position(reference, cIdx, area, Mv.add(mv, Mv.of(half, half)));
        count = 0;
        sumRef = 0;
        sumCur = 0;
        sumRefSquared = 0;
        sumProducts = 0;
        for (int i = 0; i < size && availability.hasAbove(area.y); i += 2) {
            add(reference.samples[refAt - reference.stride + i], current.samples[at - current.stride + i]);
        }
        for (int i = 0; i < size && availability.hasLeft(area.x); i += 2) {
            add(reference.samples[refAt - 1 + i * reference.stride], current.samples[at - 1 + i * current.stride]);
        }
    }

    private void add(int ref, int cur) {
        count++;
        sumRef += ref;
        sumCur += cur;
        sumRefSquared += ref * ref;
        sumProducts += ref * cur;
    }

    private void compensate(Plane samples, int cIdx, int size) {
        int log2Count = Integer.numberOfTrailingZeros(count);
        int slope = count == 0 || cIdx != 0 ? 1 << SHIFT : slope(log2Count);
        int offset = count == 0 ? 0 : (sumCur - (slope * sumRef >> SHIFT) + (count >> 1)) >> log2Count;
        SampleKernels kernels = dsp.samples(size);
        kernels.average(samples, samples, samples, 0, size, size);
        kernels.scale(samples, 0, slope, offset, size, size);
        kernels.lift(samples, 0, samples, 0, size, size);
    }

    /** The least-squares slope, drawn a little towards one, by the standard's division-free approximation. */
    private int slope(int log2Count) {
        int prior = sumRefSquared >> PRIOR_SHIFT;
        int variance = ((sumRefSquared + prior) << log2Count) - sumRef * sumRef;
        int covariance = ((sumProducts + prior) << log2Count) - sumRef * sumCur;
        covariance = Math.max(0, Math.min(2 * variance, covariance));
        int divisorShift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(variance) - DIVISOR_BITS);
        int dividendShift = Math.max(0, divisorShift - DIVIDEND_SLACK);
        int divisor = variance >> divisorShift;
        int reciprocal = divisor == 0 ? 0 : ((1 << RECIPROCAL_BITS) + divisor / 2) / divisor;
        return (covariance >> dividendShift) * reciprocal >> (divisorShift - dividendShift + RECIPROCAL_BITS - SHIFT);
    }
}
