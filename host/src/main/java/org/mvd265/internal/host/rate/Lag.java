package org.mvd265.internal.host.rate;

import java.util.List;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Structure;

/**
 * Says how many units' sizes may be unknown when another starts. More keep more threads busy, and more bits are then at
 * risk. That risk goes by how far the sizes have lately been off, and how far the QP is below theirs.
 */
final class Lag {
    /** Two groups, as at constant QP. */
    private static final int MOST = 47;

    /**
     * Without a hierarchy, no more are ever under way. Under a buffer they are all under way whatever the threads,
     * since they may have to be started again, and the usual memory holds no more.
     */
    private static final int NARROW = 15;

    /** However well the sizes have been foreseen, the next may be off by this share. */
    private static final double LEAST_ERROR = 0.2;

    /** So many QP steps below what was learnt, noise may take twice what the model says. */
    private static final double UNTRIED_DOUBLING = 4;

    /** How much of the past counts after each frame. */
    private static final double MEMORY = 0.96;

    /** What it opens from again after a blank key picture, which tells nothing of those that follow. */
    private static final int AFTER_BLANK = 6;

    /**
     * It opens by so many units for each that is learnt, since the model may be wholly wrong at first. Without a
     * hierarchy it knows less of the pictures, and opens by one.
     */
    private static final int OPENING = 8;

    private final int most;
    private final int opening;
    private int open;

    /** The first error stands until sizes outweigh so many bits, so that blank pictures teach nothing. */
    private final double doubt;

    /** Key pictures tell little of the others, and are foreseen better. */
    private final History keys = new History(0.5);

    private final History others = new History(1);

    /** Fading sums over the units that are learnt. */
    private final class History {
        private final double firstError;
        private double expected;
        private double missed;

        /** Weighted by the expected bits. */
        private double shifts;

        History(double firstError) {
            this.firstError = firstError;
        }

        void fade() {
            expected *= MEMORY;
            missed *= MEMORY;
            shifts *= MEMORY;
        }

        double risk(Started unit) {
            double error = Math.max(LEAST_ERROR, (missed + firstError * doubt) / (expected + doubt));
            double untried = Math.max(0, (shifts - unit.shift() * expected) / (expected + doubt));
            return unit.expected() * (error + StrictMath.pow(2, untried / UNTRIED_DOUBLING) - 1);
        }
    }

    Lag(EncoderSettings settings) {
        most = settings.structure() == Structure.RANDOM_ACCESS && settings.maxBitrate() == 0 ? MOST : NARROW;
        opening = settings.structure() == Structure.RANDOM_ACCESS ? OPENING : 1;
        open = opening > 1 ? 1 : 0;
        int kilobits = settings.bitrate() > 0 ? settings.bitrate() : settings.maxBitrate();
        doubt = 1000.0 * kilobits * settings.frameRateDenominator() / settings.frameRateNumerator();
    }

    void learn(Started unit, long bits, boolean blank) {
        open = Math.min(blank && unit.isKey() ? AFTER_BLANK : most, open + opening);
        keys.fade();
        others.fade();
        History history = unit.isKey() ? keys : others;
        history.expected += unit.expected();
        history.missed += Math.abs(bits - unit.expected());
        history.shifts += unit.expected() * unit.shift();
    }

    /** How many of the latest units put at most so many bits at risk. */
    int within(List<Started> running, double bits) {
        double left = bits;
        for (int count = 0; count < Math.min(open, running.size()); count++) {
            Started unit = running.get(running.size() - 1 - count);
            left -= (unit.isKey() ? keys : others).risk(unit);
            if (left < 0) {
                return count;
            }
        }
        return open;
    }
}
