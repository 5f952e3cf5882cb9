package org.mvd265.internal.host.rate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.core.header.HrdParameters;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.lookahead.Forecast;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Gives each access unit one shift for the QPs of all its layers, which so share the rate as they do at constant QP.
 *
 * <p>It learns the size of a unit as many units later as the {@link Lag} says, however soon that was known, so that its
 * choices do not depend on the threads.
 */
public final class RateControl {
    /** A unit that overflows the buffer is coded again, so so many may be running however low that is. */
    private static final int LAG_WITH_LOW_BUFFER = 3;

    /** The share of the buffer's room that unknown sizes may put at risk. The next key picture needs the rest. */
    private static final double ROOM_AT_RISK = 0.3;

    /** While the limits hold the QP up, sizes are learnt this soon, so that it can fall; at the end, at once. */
    private static final int LAG_WHEN_HELD_UP = 6;

    /** In QP steps: what a unit that has overflowed the buffer gets beyond its excess. */
    private static final double OVERFLOW_MARGIN = 1;

    private static final double STEP = 0.5;
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    private final Allocation allocation;
    private final BitModel model;
    private final @Nullable AverageRate average;
    private final @Nullable DecoderBuffer buffer;
    private final ShiftLimits limits;
    private final Lag lag;
    private final Complexities complexities;
    private final int qp;
    private final List<Started> running = new ArrayList<>();

    /** The sizes of the oldest of those. */
    private final ArrayDeque<Long> sizes = new ArrayDeque<>();

    /** Each unit's shift when it was started. */
    private final List<Double> shifts = new ArrayList<>();

    private int mayBeRunning = Integer.MAX_VALUE;

    /** The latest unit's shift is in two parts: that which is steered, and that of the {@link Allocation}. */
    private double shift;

    private double offset;
    private int overflows;

    /** For the oldest unfinished unit, once the mean rate has judged its size. */
    private @Nullable SizeSearch search;

    /**
     * What can be seen from a unit on.
     *
     * @param planned starts with the unit itself
     * @param ended whether the planned units are the last
     */
    public record Outlook(List<PicturePlan> planned, boolean ended, Forecast forecast) {}

    /** {@code cycle} is the run of pictures that the structure repeats. */
    public RateControl(EncoderSettings settings, SequenceFormat format, List<PicturePlan> cycle) {
        qp = settings.qp();
        allocation = new Allocation(settings.firstPass(), cycle.size());
        model = new BitModel(allocation.complexities, qp);
        average = settings.bitrate() > 0 ? new AverageRate(settings, model, cycle) : null;
        HrdParameters hrd = format.video().rate().buffer();
        buffer = hrd == null ? null : new DecoderBuffer(hrd, format, settings.partFrames());
        limits = new ShiftLimits(settings);
        lag = new Lag(settings);
        complexities = new Complexities(qp, cycle.size());
    }

    /** How many units may be unfinished when the next one starts. */
    public int mayBeRunning() {
        return mayBeRunning;
    }

    /** The latest shift. */
    public double shift() {
        return shift + offset;
    }

    /** The shift that a unit was started with, so many units before the latest. */
    public double shiftBefore(int units) {
        return shifts.isEmpty() ? 0 : shifts.get(shifts.size() - 1 - units);
    }

    /** Returns the shift of the first planned unit. */
    public double start(Outlook outlook) {
        while (running.size() > mayBeRunning) {
            learn();
        }
        PicturePlan plan = outlook.planned.get(0);
        model.expect(outlook.planned, outlook.forecast);
        offset = allocation.offset(plan.frame());
        shift = average == null ? outlook.forecast.sceneShift : steer(average, outlook);
        while (buffer != null
                && shift < BitModel.COARSEST_QP - qp - offset
                && !buffer.lasts(running, outlook.planned, model, shift)) {
            shift += STEP;
            limits.withhold();
        }
        run(plan);
        shifts.add(shift());
        mayBeRunning = mayBeUnknown(outlook);
        return shift();
    }

    private double steer(AverageRate rate, Outlook outlook) {
        double wanted = rate.shift(running, outlook, shift);
        return withinRange(limits.bound(wanted, outlook), offset);
    }

    private int mayBeUnknown(Outlook outlook) {
        int count = Integer.MAX_VALUE;
        if (average != null) {
            count = lag.within(running, average.mayBeAtRisk(running));
        }
        if (limits.holdUp()) {
            count = Math.min(count, outlook.ended() ? 0 : LAG_WHEN_HELD_UP);
        }
        if (buffer != null) {
            int byRoom = lag.within(running, ROOM_AT_RISK * buffer.roomAfter(running, model));
            count = Math.min(count, Math.max(LAG_WITH_LOW_BUFFER, byRoom));
        }
        return count;
    }

    private double withinRange(double steered, double ownOffset) {
        return Math.max(-qp - ownOffset, Math.min(BitModel.COARSEST_QP - qp - ownOffset, steered));
    }

    private void run(PicturePlan plan) {
        Started unit = new Started(plan, shift, model.bits(plan, shift));
        running.add(unit);
        limits.start(unit);
    }

    /** What the oldest unfinished unit must start with, in Annex B form. Without a buffer that is nothing. */
    public byte[] timing() {
        return buffer == null ? new byte[0] : buffer.timing(running.get(0).plan());
    }

    /**
     * Takes the size of the oldest unfinished unit. If false, it must be coded again at the new {@link #shift}, and the
     * others must be started again.
     */
    public boolean accept(long bits) {
        double room = buffer == null ? UNBOUNDED : buffer.room();
        double steps = bits > room ? OVERFLOW_MARGIN + BitModel.steps(bits / Math.max(1, room)) : stepsForRate(bits);
        if (steps != 0 && codeAgain(steps)) {
            return false;
        }
        search = null;
        overflows += bits > room ? 1 : 0;
        sizes.add(bits);
        if (average == null || buffer != null) {
            learn();
        }
        return true;
    }

    /** Only a unit that all later ones wait for is coded again for the mean rate, so that the threads have no say. */
    private double stepsForRate(long bits) {
        if (average == null || mayBeRunning > 0 || sizes.size() + 1 < running.size()) {
            return 0;
        }
        while (!sizes.isEmpty()) {
            learn();
        }
        Started unit = running.get(0);
        search = search == null ? average.searchFor(unit) : search;
        double steps = search == null ? 0 : search.steps(unit.shift(), bits);
        boolean mayFall = buffer == null && !model.isBlank(unit.plan(), bits);
        return mayFall ? steps : Math.max(0, steps);
    }

    /** Starts the oldest unit again, so many QP steps higher. False if its QP can go no further. */
    private boolean codeAgain(double steps) {
        Started unit = running.get(0);
        double ownOffset = allocation.offset(unit.plan().frame());
        double next = withinRange(unit.shift() + steps, ownOffset);
        if (steps > 0 ? next <= unit.shift() : next >= unit.shift()) {
            return false;
        }
        offset = ownOffset;
        shift = next;
        running.clear();
        run(unit.plan());
        return true;
    }

    private void learn() {
        Started unit = running.remove(0);
        long bits = sizes.removeFirst();
        PicturePlan plan = unit.plan();
        boolean blank = model.isBlank(plan, bits);
        lag.learn(unit, bits, blank);
        limits.learn(unit, blank, running);
        complexities.add(plan.frame(), unit.shift() + allocation.offset(plan.frame()), bits, model.curve(plan));
        model.learn(plan, unit.shift(), bits);
        if (average != null) {
            average.record(plan, bits);
        }
        if (buffer != null) {
            buffer.remove(plan, bits);
        }
    }

    /** Once all units are finished: each frame's complexity, for a second pass. */
    public List<Double> finish() {
        while (!running.isEmpty()) {
            learn();
        }
        return average == null || !model.firstPass.isEmpty()
                ? complexities.asCoded()
                : complexities.at(average.bitsPerFrame);
    }

    /** How many units did not fit the buffer even at the lowest quality. */
    public int overflows() {
        return overflows;
    }
}
