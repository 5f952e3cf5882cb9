package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.Weights;
import org.mvd265.internal.core.header.PredWeightTable;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** Inter sample prediction of a block from one or two references. */
public final class InterPredictor {
    /** Further than any picture reaches, yet small enough to be held in quarter samples. */
    private static final int MAX_WHOLE_MV = (1 << 13) - 1;

    private final Dsp dsp;
    private final Interpolator interpolator;
    private final Weights weights = new Weights();
    private final Plane[] intermediate = {new Plane(64, 64, 0), new Plane(64, 64, 0)};

    public InterPredictor(Dsp dsp) {
        this.dsp = dsp;
        interpolator = new Interpolator(dsp);
    }

    /** Predicts every component. */
    public void predict(Slice slice, Block area, Motion motion, Canvas target) {
        for (int cIdx = 0; cIdx < slice.picture.planes.length; cIdx++) {
            predict(slice, cIdx, area, motion, target);
        }
    }

    public void predict(Slice slice, int cIdx, Block area, Motion motion, Canvas target) {
        int shift = Canvas.subsampling(cIdx);
        int width = area.width >> shift;
        int height = area.height >> shift;
        int to = target.index(cIdx, area.x, area.y);
        int first = motion.uses(0) ? 0 : 1;
        int last = motion.isBi() && !isRepeated(slice, motion) ? 1 : first;
        int mvFirst = quarterSamples(slice, motion.mv(first));
        int mvLast = quarterSamples(slice, motion.mv(last));
        if (ExplicitWeighting.applies(slice.header.predWeightTable, motion, cIdx)) {
            for (int list = first; list < 2 && motion.uses(list); list++) {
                interpolate(slice, cIdx, area, motion, list);
            }
            combine(slice, cIdx, area, motion, target);
        } else if (Interpolator.isWhole(mvFirst | mvLast, cIdx)) {
            Plane a = reference(slice, motion, first, cIdx);
            Plane b = reference(slice, motion, last, cIdx);
            int aAt = Interpolator.position(a, cIdx, area, mvFirst);
            int bAt = Interpolator.position(b, cIdx, area, mvLast);
            dsp.samples(width).mean(a, aAt, b, bAt, target.planes[cIdx], to, width, height);
        } else {
            for (int list = first; list <= last; list++) {
                interpolate(slice, cIdx, area, motion, list);
            }
            dsp.samples(width).average(intermediate[first], intermediate[last], target.planes[cIdx], to, width, height);
        }
    }

    /** The intermediate samples of one list, which {@link #combine} reads. */
    public Plane intermediate(int list) {
        return intermediate[list];
    }

    /** Fills {@link #intermediate} for one list. */
    public void interpolate(Slice slice, int cIdx, Block area, Motion motion, int list) {
        int mv = quarterSamples(slice, motion.mv(list));
        interpolator.interpolate(reference(slice, motion, list, cIdx), cIdx, area, mv, intermediate[list]);
    }

    /** Weighted sample prediction from the intermediate samples of the lists that the motion uses. */
    public void combine(Slice slice, int cIdx, Block area, Motion motion, Canvas target) {
        int shift = Canvas.subsampling(cIdx);
        int width = area.width >> shift;
        Plane first = intermediate[motion.uses(0) ? 0 : 1];
        Plane last = intermediate[motion.uses(1) ? 1 : 0];
        int to = target.index(cIdx, area.x, area.y);
        PredWeightTable table = slice.header.predWeightTable;
        if (table != null && ExplicitWeighting.applies(table, motion, cIdx)) {
            ExplicitWeighting.derive(table, motion, cIdx, weights);
            dsp.samples(width).weigh(first, last, weights, target.planes[cIdx], to, width, area.height >> shift);
        } else {
            dsp.samples(width).average(first, last, target.planes[cIdx], to, width, area.height >> shift);
        }
    }

    /** The vectors of 3D-HEVC depth layers count whole samples. */
    private static int quarterSamples(Slice slice, int mv) {
        return slice.header.tools.depth ? Mv.of(limit(Mv.x(mv)) << 2, limit(Mv.y(mv)) << 2) : mv;
    }

    private static int limit(int component) {
        return Math.max(-MAX_WHOLE_MV, Math.min(MAX_WHOLE_MV, component));
    }

    private static boolean isRepeated(Slice slice, Motion motion) {
        return motion.mv(0) == motion.mv(1) && slice.reference(motion, 0) == slice.reference(motion, 1);
    }

    private static Plane reference(Slice slice, Motion motion, int list, int cIdx) {
        return slice.reference(motion, list).planes[cIdx];
    }
}
