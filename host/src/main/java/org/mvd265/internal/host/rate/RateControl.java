package org.mvd265.internal.host.rate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.lookahead.Forecast;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Gives each access unit one shift for the QPs of all its layers, which so share the rate as they do at constant QP.
 *
 * <p>It learns the size of a unit a fixed number of units later, however soon that was known, so that its choices do
 * not depend on the threads.
 */
public final class RateControl {
    /** The most units whose sizes are not known yet: two groups, as at constant QP. */
    private static final int LAG = 47;

    /** Without a hierarchy, fewer are ever under way. */
    private static final int FLAT_LAG = 15;

    /** A unit that overflows the buffer takes those after it along, so fewer are started. */
    private static final int BUFFER_LAG = 3;

    /** Near the end little is left to make good a surprise with, so a second pass or a buffer awaits each size. */
    private static final int LAST_UNITS = 24;

    /** The most that one pass lowers the QP by at a time, since an intra picture tells little of what motion costs. */
    private static final double MAX_FALL = 1;

    /**
     * The most that the QP falls at the end: below what its group has tried, or for bits that the buffer has withheld.
     * Far below its references' QP a picture takes many times what the model says.
     */
    private static final double MAX_LAST_FALL = 2;

    /** Further above its key picture's QP, a picture loses much and saves little. */
    private static final double MAX_LAST_RISE = 6;

    /** The most below the key pictures that are learnt, since noise can cost many times more a few steps down. */
    private static final double MAX_UNTRIED_FALL = 4;

    /** Sizes are learnt sooner while that holds the QP up, and after a key picture that is blank or a surprise. */
    private static final int SHORT_LAG = 6;

    private static final double SURPRISE = 1.5;

    private static final double STEP = 0.5;

    /** Beyond the largest QP lambda still grows, and more is skipped. */
    private static final int BEYOND_MAX_QP = 15;

    private final Allocation allocation;
    private final BitModel model;
    private final @Nullable AverageRate average;
    private final @Nullable DecoderBuffer buffer;
    private final double minShift;
    private final double maxShift;
    private final List<Started> running = new ArrayList<>();
    private final List<Double> shifts = new ArrayList<>();
    private final ArrayDeque<Long> sizes = new ArrayDeque<>();
    private final TreeMap<Integer, Double> complexities = new TreeMap<>();

    private final int lag;
    private final int knownFrames;
    private int unitsLeft = Integer.MAX_VALUE;

    /** The latest unit's shift is in two parts: that which is steered, and that of the {@link Allocation}. */
    private double shift;

    private double offset;
    /** About the lowest shift among the latest key pictures that were learnt, and not blank. */
    private double tried = Double.NEGATIVE_INFINITY;

    /** The units that have started since the last reason for the {@link #SHORT_LAG}. */
    private int steady = LAG;

    private double keyShift;

    /** The lowest shift that is learnt from the latest key picture on. */
    private double triedInGroup;

    private int overflows;
    private boolean withheld;

    /** What the mean rate asked for before the last units. */
    private double settledShift;

    record Started(PicturePlan plan, double shift) {}

    /**
     * What can be seen from a unit on.
     *
     * @param planned starts with the unit itself
     * @param ended whether the planned units are the last
     */
    public record Outlook(List<PicturePlan> planned, boolean ended, Forecast forecast) {}

    /** {@code cycle} is the run of pictures that the structure repeats. */
    public RateControl(EncoderSettings settings, List<PicturePlan> cycle) {
        allocation = new Allocation(settings.firstPass(), cycle.size());
        model = new BitModel(allocation.complexities, settings.qp());
        average = settings.bitrate() > 0 ? new AverageRate(settings, model, cycle) : null;
        buffer = settings.maxBitrate() > 0 ? new DecoderBuffer(settings) : null;
        lag = settings.structure() == Structure.RANDOM_ACCESS ? LAG : FLAT_LAG;
        knownFrames = settings.firstPass().size();
        minShift = -settings.qp();
        maxShift = Quantization.MAX_QP + BEYOND_MAX_QP - settings.qp();
    }

    /** Whether the sizes have no say in the shift. */
    public boolean isIdle() {
        return average == null && buffer == null;
    }

    /** How many units may be unfinished when the next one starts. */
    public int mayBeRunning() {
        if (isIdle()) {
            return Integer.MAX_VALUE;
        }
        boolean exact = average != null && (buffer != null || knownFrames > 0);
        if (complexities.isEmpty() || (exact && unitsLeft <= LAST_UNITS)) {
            return 0;
        }
        if (buffer != null) {
            return BUFFER_LAG;
        }
        // No more units are unknown than are known, and enough are left to make good a surprise with.
        int byEnd = exact ? Math.max(SHORT_LAG, unitsLeft / LAST_UNITS) : unitsLeft / 2;
        return Math.min(Math.min(lag, SHORT_LAG + steady), Math.min(complexities.size(), byEnd));
    }

    /** The latest shift. */
    public double shift() {
        return shift + offset;
    }

    /** The shift as it was before so many of the latest units were started. */
    public double shiftBefore(int units) {
        return units == 0 ? shift() : shifts.get(shifts.size() - 1 - units);
    }

    /** Returns the shift of the first planned unit. */
    public double start(Outlook outlook) {
        List<PicturePlan> planned = outlook.planned;
        boolean ended = outlook.ended;
        while (running.size() > mayBeRunning()) {
            learn();
        }

        model.expect(planned, outlook.forecast);
        offset = allocation.offset(planned.get(0).frame());
        shift = average == null
                ? outlook.forecast.sceneShift
                : bounded(average.shift(running, outlook, shift), outlook);
        while (buffer != null && shift() < maxShift && !buffer.lasts(running, planned, model, shift)) {
            shift += STEP;
            withheld = true;
        }
        running.add(new Started(planned.get(0), shift));
        shifts.add(shift());
        steady++;
        if (planned.get(0).temporalLayer() == 0) {
            keyShift = shift;
            triedInGroup = shift;
        }
        int knownLeft = knownFrames > 0 ? knownFrames - complexities.size() - running.size() : Integer.MAX_VALUE;
        unitsLeft = ended ? planned.size() - 1 : knownLeft;
        return shift();
    }

    private double bounded(double wanted, Outlook outlook) {
        boolean ended = outlook.ended;
        boolean first = complexities.isEmpty();
        double least = first || ended || knownFrames > 0 ? minShift - offset : Math.max(minShift, shift - MAX_FALL);
        double most = maxShift - offset;
        // Under a buffer sizes are learnt soon, and key pictures are often coded more coarsely than the others.
        if (knownFrames == 0 && buffer == null) {
            steady = wanted < tried - MAX_UNTRIED_FALL ? 0 : steady;
            boolean last = ended && outlook.planned.get(0).temporalLayer() > 0;
            least = Math.max(least, last ? triedInGroup - MAX_LAST_FALL : tried - MAX_UNTRIED_FALL);
            most = last ? Math.min(most, keyShift + MAX_LAST_RISE) : most;
        }
        if (first || !ended) {
            settledShift = wanted;
        } else if (withheld) {
            least = Math.max(least, Math.min(maxShift - offset, settledShift - MAX_LAST_FALL));
        }
        return Math.max(least, Math.min(most, wanted));
    }

    /**
     * Takes the size of the oldest unfinished unit. If false, it must be coded again at the new {@link #shift}, and the
     * others must be started again.
     */
    public boolean accept(long bits) {
        if (buffer != null && bits > buffer.fullness()) {
            shift = running.get(0).shift();
            offset = allocation.offset(running.get(0).plan().frame());
            if (shift < maxShift - offset) {
                double halvings = StrictMath.log(bits / Math.max(1, buffer.fullness())) / StrictMath.log(2);
                shift = Math.min(maxShift - offset, shift + 1 + BitModel.QP_PER_HALVING * halvings);
                running.set(0, new Started(running.get(0).plan(), shift));
                running.subList(1, running.size()).clear();
                return false;
            }
            overflows++;
        }
        sizes.add(bits);
        if (average == null || buffer != null) {
            learn();
        }
        return true;
    }

    private void learn() {
        Started unit = running.remove(0);
        long bits = sizes.removeFirst();
        double complexity = bits / BitModel.scale(unit.shift());
        if (unit.plan().temporalLayer() == 0) {
            learnKeyPicture(unit, bits);
        }
        if (running.stream().noneMatch(later -> later.plan().temporalLayer() == 0)) {
            triedInGroup = Math.min(triedInGroup, unit.shift());
        }
        model.learn(unit.plan(), unit.shift(), bits);
        complexities.put(
                unit.plan().frame(),
                complexity / BitModel.scale(allocation.offset(unit.plan().frame())));
        if (average != null) {
            average.record(unit.plan(), bits);
        }
        if (buffer != null) {
            buffer.remove(bits);
        }
    }

    private void learnKeyPicture(Started unit, long bits) {
        boolean blank = model.isBlank(unit.plan(), bits);
        if (blank || bits > SURPRISE * model.bits(unit.plan(), unit.shift())) {
            steady = 0;
        }
        if (!blank) {
            // A rise is followed slowly, so that the QP may soon come back.
            tried = Double.isInfinite(tried) ? unit.shift() : Math.min(unit.shift(), tried + MAX_UNTRIED_FALL / 2);
        }
    }

    /** Once all units are finished: each frame's complexity, for a second pass. */
    public List<Double> finish() {
        while (!running.isEmpty()) {
            learn();
        }
        return List.copyOf(complexities.values());
    }

    /** How many units did not fit the buffer even at the lowest quality. */
    public int overflows() {
        return overflows;
    }
}
