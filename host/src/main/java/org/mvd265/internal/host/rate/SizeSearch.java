package org.mvd265.internal.host.rate;

/** Looks for a shift at which a unit's size lies within bounds, by coding it again a few times. */
final class SizeSearch {
    private static final int MOST_RETRIES = 3;

    /** In QP steps. Much further down, noise can cost many times more. */
    private static final double MAX_FALL = 4;

    private final double expected;
    private double least;
    private final double most;
    private int retries;
    private double lastShift;
    private double lastBits;
    private double lastAim;

    /** The unit was expected to take bits between the two bounds. */
    SizeSearch(double expected, double least, double most) {
        this.expected = expected;
        this.least = least;
        this.most = most;
    }

    /** What to add to the shift at which the unit has taken so many bits; 0 if it is to stand. */
    double steps(double shift, long bits) {
        if ((bits >= least && bits <= most) || retries == MOST_RETRIES) {
            return 0;
        }
        double aim = retries > 0 ? lastAim : (expected + (bits > most ? most : least)) / 2;
        double steps = BitModel.steps(bits / aim);
        // Once a try has overshot, the two tell the slope better than the rule does.
        boolean brackets = retries++ > 0 && (lastBits > aim) != (bits > aim);
        if (brackets) {
            steps *= (shift - lastShift) / BitModel.steps(lastBits / bits);
        }
        // A unit that was too large is not to end up with next to nothing.
        least = bits > most ? Math.max(least, expected) : least;
        lastShift = shift;
        lastBits = bits;
        lastAim = aim;
        return brackets ? steps : Math.max(-MAX_FALL, steps);
    }
}
