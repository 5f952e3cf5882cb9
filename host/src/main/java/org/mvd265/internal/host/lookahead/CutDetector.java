package org.mvd265.internal.host.lookahead;

/** Finds scene cuts: pictures that the one before predicts far worse than it was predicted itself. */
final class CutDetector {
    /** The mean absolute error, after motion compensation, must grow by this factor and this margin. */
    private static final double JUMP = 2.5;

    private static final double MARGIN = 5;

    private double previous = Double.MAX_VALUE;

    /** Takes each instant once, in output order. */
    boolean isCut(Instant instant) {
        double change = instant.views().get(0).change;
        boolean cut = change - MARGIN > JUMP * previous;
        previous = instant.frame() == 0 ? Double.MAX_VALUE : change;
        return cut;
    }
}
