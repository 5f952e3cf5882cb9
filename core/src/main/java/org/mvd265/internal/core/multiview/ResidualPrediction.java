package org.mvd265.internal.core.multiview;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.inter.InterPredictor;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.RefView;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/**
 * Advanced residual prediction: what a prediction missed in the other view, or at another time, is added to ours.
 *
 * <p>All its interpolation is bilinear.
 */
public final class ResidualPrediction {
    /** How far outside the picture HTM lets a coding unit's vector point before it adds a disparity to it. */
    private static final int REACH = 8;

    private final Dsp dsp;
    private final InterPredictor plain;
    private final Interpolator interpolator;
    private final Plane minuend = new Plane(64, 64, 0);
    private final Plane subtrahend = new Plane(64, 64, 0);
    private final Term prediction = new Term();
    private final Term added = new Term();
    private final Term removed = new Term();

    /** The temporal step of an inter-view prediction: a list, whose nearest temporal reference it goes to. */
    private int stepList;

    private int stepMv;

    public ResidualPrediction(Dsp dsp, InterPredictor plain) {
        this.dsp = dsp;
        this.plain = plain;
        interpolator = new Interpolator(dsp);
    }

    /** A block of a picture. */
    private static final class Term {
        @Nullable
        Picture picture;

        int mv;

        void set(@Nullable Picture source, int vector) {
            picture = source;
            mv = vector;
        }
    }

    /** Predicts one of a coding unit's sub-blocks. Chroma gets no residual if they were 8 samples wide. */
    public void predict(Slice slice, CodingUnit cu, int cIdx, SubBlocks blocks, int i, Canvas target) {
        Block area = blocks.area(i);
        Motion motion = blocks.motion(i);
        int shift = Canvas.subsampling(cIdx);
        for (int list = motion.uses(0) ? 0 : 1; list < 2 && motion.uses(list); list++) {
            if (slice.isInterView(motion, list)) {
                chooseForInterView(slice, area, motion, list);
            } else {
                chooseForTemporal(slice, cu, motion, list);
            }
            Plane sum = plain.intermediate(list);
            fetch(prediction, cIdx, area, sum);
            if (removed.picture != null && (cIdx == 0 || blocks.unitWidth() > 8)) {
                fetch(added, cIdx, area, minuend);
                fetch(removed, cIdx, area, subtrahend);
                int width = area.width >> shift;
                dsp.samples(width)
                        .addDifference(sum, minuend, subtrahend, cu.residualWeightIdx - 1, width, area.height >> shift);
            }
        }
        plain.combine(slice, cIdx, area, motion, target);
    }

    private void fetch(Term term, int cIdx, Block area, Plane into) {
        interpolator.bilinear(requireNonNull(term.picture).planes[cIdx], cIdx, area, term.mv, into);
    }

    private void chooseForTemporal(Slice slice, CodingUnit cu, Motion motion, int list) {
        RefView view = slice.others.views[cu.disparity.view];
        if (!view.residualRefAvailable[list]) {
            prediction.set(slice.reference(motion, list), motion.mv(list));
            removed.picture = null;
            return;
        }
        int scaled = toNearest(slice, list, motion.mv(list), slice.refs[list].pocs[motion.refIdx(list)]);
        int mv = limit(slice.picture.format, cu.area, scaled);
        prediction.set(nearest(slice, list), mv);
        added.set(view.picture, cu.disparity.vector);
        removed.set(view.residualRefs[list], Mv.add(mv, cu.disparity.vector));
    }

    private void chooseForInterView(Slice slice, Block area, Motion motion, int list) {
        RefView view = viewOf(slice, motion, list);
        int other = 1 - list;
        @Nullable Picture[] theirs = view.residualRefs;
        if (motion.uses(other) && !slice.isInterView(motion, other)) {
            stepList = other;
            stepMv = toNearest(slice, other, motion.mv(other), slice.refs[other].pocs[motion.refIdx(other)]);
        } else if (list == 1 && motion.uses(0)) {
            borrowStep(slice, area, motion, 0, false);
        } else if (!borrowStep(slice, area, motion, list, true)) {
            theirs = view.stillResidualRefs;
        }
        prediction.set(view.picture, motion.mv(list));
        removed.set(theirs[stepList], Mv.add(motion.mv(list), stepMv));
        if (removed.picture != null) {
            added.set(nearest(slice, stepList), stepMv);
        }
    }

    /** Takes the temporal motion of the block that a list points at; if it has none, no motion in that list. */
    private boolean borrowStep(Slice slice, Block area, Motion motion, int list, boolean mustBeAvailable) {
        RefView view = viewOf(slice, motion, list);
        Picture other = view.picture;
        int x = area.x + (area.width >> 1) + Disparity.whole(Mv.x(motion.mv(list)));
        int y = area.y + (area.height >> 1) + Disparity.whole(Mv.y(motion.mv(list)));
        x = Math.max(0, Math.min(other.format.width() - 1, x));
        y = Math.max(0, Math.min(other.format.height() - 1, y));
        int index = slice.storedMotionIndex(other, x, y);
        RefPicList[] theirLists = other.slices[other.ctbAddr(x, y)].refs;
        for (stepList = 0; stepList < 2; stepList++) {
            int refIdx = Motion.refIdx(other.motion.refs[index], stepList);
            boolean usable =
                    mustBeAvailable ? view.residualRefAvailable[stepList] : view.residualRefs[stepList] != null;
            if (usable && refIdx >= 0 && theirLists[stepList].pocs[refIdx] != other.poc) {
                int mv = Motion.mv(other.motion.mvs[index], stepList);
                stepMv = toNearest(slice, stepList, mv, theirLists[stepList].pocs[refIdx]);
                return true;
            }
        }
        stepList = list;
        stepMv = 0;
        return false;
    }

    private static RefView viewOf(Slice slice, Motion motion, int list) {
        return slice.others.views[slice.others.indexOf(slice.refs[list].viewIdxs[motion.refIdx(list)])];
    }

    private static Picture nearest(Slice slice, int list) {
        return slice.refs[list].pictures[slice.others.nearestTemporalRefIdx[list]];
    }

    /** Scales a vector that reaches the time {@code refPoc} so that it reaches the list's nearest temporal picture. */
    private static int toNearest(Slice slice, int list, int mv, int refPoc) {
        int poc = slice.picture.poc;
        return Mv.scale(mv, poc - slice.refs[list].pocs[slice.others.nearestTemporalRefIdx[list]], poc - refPoc);
    }

    private static int limit(PictureFormat format, Block unit, int mv) {
        int before = (1 << format.ctbLog2Size()) + REACH - 1;
        return Mv.of(
                Math.max(-4 * (before + unit.x), Math.min(4 * (format.width() + REACH - 1 - unit.x), Mv.x(mv))),
                Math.max(-4 * (before + unit.y), Math.min(4 * (format.height() + REACH - 1 - unit.y), Mv.y(mv))));
    }
}
