package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** Inter sample prediction of a block from one or two references. */
public final class InterPredictor {
    private final Dsp dsp;
    private final Interpolator interpolator;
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
        int width = area.width >> Canvas.subsampling(cIdx);
        int height = area.height >> Canvas.subsampling(cIdx);
        int to = target.index(cIdx, area.x, area.y);
        int first = motion.uses(0) ? 0 : 1;
        int last = motion.uses(1) ? 1 : 0;
        if (first == last && Interpolator.isWhole(motion.mv(first), cIdx)) {
            Plane reference = reference(slice, motion, first, cIdx);
            int at = Interpolator.position(reference, cIdx, area, motion.mv(first));
            Dsp.copy(reference, at, target.planes[cIdx], to, width, height);
            return;
        }
        for (int list = first; list <= last; list++) {
            interpolator.interpolate(
                    reference(slice, motion, list, cIdx), cIdx, area, motion.mv(list), intermediate[list]);
        }
        dsp.samples(width).average(intermediate[first], intermediate[last], target.planes[cIdx], to, width, height);
    }

    private static Plane reference(Slice slice, Motion motion, int list, int cIdx) {
        return slice.refs[list].pictures[motion.refIdx(list)].planes[cIdx];
    }
}
