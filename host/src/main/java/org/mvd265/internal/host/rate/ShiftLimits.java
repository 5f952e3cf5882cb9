package org.mvd265.internal.host.rate;

import java.util.List;
import org.mvd265.api.encode.EncoderSettings;

/**
 * Keeps the shift that the mean rate asks for near those that have been tried. Far below them, and far below its
 * references' QP, a picture takes many times what the model says.
 */
final class ShiftLimits {
    /** The most that one pass lowers the QP by at a time, since an intra picture tells little of what motion costs. */
    private static final double MAX_FALL = 1;

    /** The most that the QP falls within a group: below what that has tried, or for bits that a buffer withheld. */
    private static final double MAX_FALL_IN_GROUP = 2;

    /** Further above its key picture's QP, a picture loses much and saves little. */
    private static final double MAX_RISE_IN_GROUP = 6;

    /** The most below the key pictures that are learnt, since noise can cost many times more a few steps down. */
    private static final double MAX_UNTRIED_FALL = 4;

    private final boolean onePass;
    private final boolean buffered;

    /** About the lowest shift among the latest key pictures that were learnt, and not blank. */
    private double tried = Double.NEGATIVE_INFINITY;

    private double latest = Double.POSITIVE_INFINITY;
    private double keyShift;

    /** The lowest shift that is learnt from the latest key picture on. */
    private double triedInGroup;

    /** What the mean rate asked for before the end came in sight. */
    private double settled;

    private boolean withheld;
    private boolean heldUp;

    ShiftLimits(EncoderSettings settings) {
        onePass = settings.firstPass().isEmpty();
        buffered = settings.maxBitrate() > 0;
    }

    /** The nearest allowed shift for the first planned unit. */
    double bound(double wanted, RateControl.Outlook outlook) {
        boolean first = Double.isInfinite(latest);
        boolean ended = outlook.ended();
        boolean inGroup = outlook.planned().get(0).temporalLayer() > 0;
        // Under a buffer, key pictures are often coded more coarsely than the others, and so tell of no limit.
        double least = buffered ? Double.NEGATIVE_INFINITY : lowestNearTried(inGroup, ended);
        heldUp = wanted < least;
        double shift = Math.max(least, wanted);
        if (onePass && !buffered && ended && inGroup) {
            shift = Math.min(shift, keyShift + MAX_RISE_IN_GROUP);
        }
        if (first || !ended) {
            settled = wanted;
        } else if (withheld) {
            shift = Math.max(shift, settled - MAX_FALL_IN_GROUP);
        }
        return onePass && !first && !ended ? Math.max(shift, latest - MAX_FALL) : shift;
    }

    private double lowestNearTried(boolean inGroup, boolean ended) {
        if (!inGroup || (onePass && !ended)) {
            return tried - MAX_UNTRIED_FALL;
        }
        // A second pass has less slack, so its last pictures may go further to spend what is left.
        return triedInGroup - (ended && !onePass ? MAX_UNTRIED_FALL : MAX_FALL_IN_GROUP);
    }

    /** Whether the latest shift had to wait until lower ones have been tried. */
    boolean holdUp() {
        return heldUp;
    }

    /** Notes that a buffer has raised a shift. */
    void withhold() {
        withheld = true;
    }

    void start(Started unit) {
        latest = unit.shift();
        if (unit.isKey()) {
            keyShift = latest;
            triedInGroup = latest;
        }
    }

    /** {@code later} are the units that were started after it. */
    void learn(Started unit, boolean blank, List<Started> later) {
        if (unit.isKey() && !blank) {
            // A rise is followed slowly, so that the QP may soon come back.
            tried = Double.isInfinite(tried) ? unit.shift() : Math.min(unit.shift(), tried + MAX_UNTRIED_FALL / 2);
        }
        if (later.stream().noneMatch(Started::isKey)) {
            triedInGroup = Math.min(triedInGroup, unit.shift());
        }
    }
}
