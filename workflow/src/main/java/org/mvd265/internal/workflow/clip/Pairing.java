package org.mvd265.internal.workflow.clip;

import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Timeline;

/** Decides which frame of another source belongs to each frame of the base view. */
final class Pairing {
    private static final String OTHERWISE = "--fps pairs them in order";

    private Pairing() {}

    /** The other source at the base view's times, or null where their frames simply go together in order. */
    static @Nullable PairedReader of(Track base, Track other, Consumer<String> notes) throws InputException {
        Timeline baseTimes = base.reader().timeline();
        Timeline times = other.reader().timeline();
        if (baseTimes == null || times == null) {
            if (base.source().isNumberedUnlike(other.source())) {
                throw new InputException(
                        other.name(),
                        "its numbers have other gaps than those of " + base.name() + ", and are no times; "
                                + OTHERWISE);
            }
            return null;
        }
        // Stamps in names are of one clock. Each video has its own, which starts with its first frame.
        boolean oneClock = base.source().isNumbered() && other.source().isNumbered();
        double lead = oneClock ? baseTimes.origin() - times.origin() : 0;
        if (agree(baseTimes, times, lead)) {
            return null;
        }
        if (!oneClock && baseTimes.isSteady() != times.isSteady() && baseTimes.frames() == times.frames()) {
            // Tools that estimate depth write a frame for each frame, at a steady rate.
            notes.accept(other.name() + ": it has as many frames as " + base.name()
                    + ", and only one of them has time stamps, so they are paired in order");
            return null;
        }
        if (lead + times.seconds(1) < -baseTimes.seconds(Math.max(0, baseTimes.frames()))) {
            throw new InputException(
                    other.name(), "its times start after those of " + base.name() + " end; " + OTHERWISE);
        }
        PairedReader paired = new PairedReader(other.reader(), times, baseTimes, lead);
        double gap = paired.gaps().getMax();
        notes.accept(String.format(
                Locale.ROOT,
                "%s: its frames (%.2f a second) are paired by time with those of %s (%.2f)%s; %s",
                other.name(),
                times.rate().value(),
                base.name(),
                baseTimes.rate().value(),
                gap < 0 ? "" : ", up to " + Math.round(1000 * gap) + " ms apart",
                OTHERWISE));
        return paired;
    }

    /** Tools round 29.97 to 30 and keep the frames, so steady rates that close are the same. */
    private static boolean agree(Timeline base, Timeline other, double lead) {
        double slack = 0.25 / base.rate().value();
        if (base.isSteady() && other.isSteady()) {
            return Math.abs(lead) < slack && base.rate().isCloseTo(other.rate());
        }
        return base.frames() == other.frames()
                && IntStream.range(0, base.frames())
                        .allMatch(frame -> Math.abs(base.seconds(frame) + lead - other.seconds(frame)) < slack);
    }
}
