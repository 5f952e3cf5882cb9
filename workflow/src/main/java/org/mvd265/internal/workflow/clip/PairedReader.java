package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Timeline;
import org.mvd265.internal.workflow.video.VideoReader;

/** A source read at the times of the base view's frames: for each, it gives its own frame that is nearest in time. */
final class PairedReader extends ForwardingReader {
    /** How long its last frame may stand in, in frame periods. Half of one is rounding to the nearest. */
    private static final double LAST_FRAME_REACH = 1.5;

    private final Timeline own;
    private final Timeline base;
    private final double lead;
    private @Nullable Raster held;
    private int taken;
    private int position;
    private int wanted;

    /** The lead is how many seconds the source starts before the base view. */
    PairedReader(VideoReader source, Timeline own, Timeline base, double lead) {
        super(source);
        this.own = own;
        this.base = base;
        this.lead = lead;
    }

    /** How far it is from each of the base view's frames that are known and that it reaches. */
    DoubleSummaryStatistics gaps() {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        for (int frame = 0, nearest = 0; frame < base.frames() && reaches(own.frames(), frame); frame++) {
            nearest = nearest(frame, nearest);
            gaps.accept(Math.abs(own.seconds(nearest) - time(frame)));
        }
        return gaps;
    }

    /** Whether a frame of its own is passed over in so many of the base view's; in all the rest, if that is null. */
    boolean leavesOut(int first, @Nullable Integer count) {
        if (count == null && base.frames() == UNKNOWN) {
            return own.rate().value() > base.rate().value();
        }
        int end = count == null ? base.frames() : first + count;
        int latest = first == 0 ? -1 : nearest(first, 0);
        for (int frame = first; frame < end; frame++) {
            int nearest = nearest(frame, Math.max(0, latest));
            if (nearest > latest + 1) {
                return true;
            }
            latest = nearest;
        }
        return count == null && latest < own.frames() - 1;
    }

    private double time(int frame) {
        return base.seconds(frame) + lead;
    }

    /** Of two that are equally near but for rounding, the earlier. */
    private int nearest(int frame, int from) {
        int nearest = from;
        while (nearest + 1 != own.frames()
                && own.seconds(nearest) + own.seconds(nearest + 1) < 2 * time(frame) - 1e-9) {
            nearest++;
        }
        return nearest;
    }

    /** Whether so many frames of its own last until a frame of the base view. */
    private boolean reaches(int count, int frame) {
        return count == UNKNOWN
                || (count > 0
                        && time(frame)
                                < own.seconds(count - 1)
                                        + LAST_FRAME_REACH / own.rate().value());
    }

    @Override
    public Timeline timeline() {
        return base;
    }

    /** The base view sets the length, so this is known only where it falls short of that. */
    @Override
    public int frames() {
        int count = source.frames() == UNKNOWN || base.frames() == UNKNOWN ? UNKNOWN : (int) gaps().getCount();
        return count == base.frames() ? UNKNOWN : count;
    }

    @Override
    public boolean skip() {
        position++;
        return true;
    }

    @Override
    public @Nullable Raster next() throws IOException {
        wanted = nearest(position, wanted);
        while (taken < wanted - 1 && source.skip()) {
            held = null;
            taken++;
        }
        for (; taken <= wanted; taken++) {
            Raster raster = source.next();
            if (raster == null) {
                break;
            }
            held = raster;
        }
        boolean isLast = taken <= wanted || taken == own.frames();
        return !isLast || reaches(taken, position) ? advance() : null;
    }

    private @Nullable Raster advance() {
        position++;
        return held;
    }
}
