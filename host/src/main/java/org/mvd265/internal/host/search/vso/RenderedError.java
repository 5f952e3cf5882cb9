package org.mvd265.internal.host.search.vso;

/**
 * Judges the trials on a block by rendering them. That is dear, so it spares those that it has seen, and those that a
 * few lines show to be worse than another. One serves all blocks of a size, in turn.
 */
public final class RenderedError {
    /** Rendering sees few viewpoints of one access unit, so the model keeps a share, which speaks for all others. */
    private static final double MODEL_SHARE = 0.5;

    /** Blending halves an error, so 4 would give a rendered one the model's whole weight. */
    private static final double RENDERED_WEIGHT = 2.4;

    private static final int LEAST_PROBED_SIZE = 32;

    /** A trial may be so much worse in its probed lines, and still win by its rate. */
    private static final double MARGIN_BITS = 10;

    private static final int CAPACITY = 32;

    private final long[] keys = new long[CAPACITY];
    private final double[] errors = new double[CAPACITY];
    private int count;
    private int place;
    private double margin;

    /** The least error that probed lines have led to expect, and by how much that was too low. */
    private double leastGuess;

    private double shortfall;

    /** Starts on a CTU, in which a bit costs so much. */
    public void enter(double lambda) {
        margin = MARGIN_BITS * lambda;
        place = -1;
    }

    /** Takes the model's error, which has been multiplied by the block's weight already. */
    public double of(RenderedRow views, RenderedCu square, double modelled, double weight) {
        if (place != (square.y << 16 | square.x)) {
            place = square.y << 16 | square.x;
            count = 0;
            leastGuess = Double.POSITIVE_INFINITY;
        }
        long key = key(square, modelled);
        for (int i = 0; i < count; i++) {
            if (keys[i] == key) {
                return errors[i];
            }
        }
        double error = render(views, square, MODEL_SHARE * modelled, RENDERED_WEIGHT * weight);
        if (count < CAPACITY) {
            keys[count] = key;
            errors[count++] = error;
        }
        return error;
    }

    /** The model's error tells trials apart, but for its sign, which two corners give. */
    private static long key(RenderedCu square, double modelled) {
        short[] samples = square.plane.samples;
        int last = square.at + (square.size - 1) * (square.plane.stride + 1);
        return Double.doubleToRawLongBits(modelled) ^ samples[square.at] ^ samples[last] << 8;
    }

    private double render(RenderedRow views, RenderedCu square, double modelled, double weight) {
        if (square.size < LEAST_PROBED_SIZE) {
            return modelled + weight * views.change(square, Lines.ALL);
        }
        double probed = weight * views.change(square, Lines.PROBED);
        double guess = modelled + Lines.PROBE_STEP * probed;
        if (guess > leastGuess + margin) {
            return guess + shortfall;
        }
        double error = modelled + probed + weight * views.change(square, Lines.REST);
        if (guess < leastGuess) {
            leastGuess = guess;
            shortfall = error - guess;
        }
        return error;
    }
}
