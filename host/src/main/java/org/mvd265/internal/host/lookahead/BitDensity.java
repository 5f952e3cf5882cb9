package org.mvd265.internal.host.lookahead;

import java.util.Objects;

/** Follows how many bits a luma sample is expected to take, over the last few groups. */
final class BitDensity {
    /** A window of so many frames counts as much as all before it. */
    private static final double MEMORY = 24;

    private double bitsPerSample = Double.NaN;

    double follow(LookaheadWindow window, Forecast forecast, double qp) {
        double bits = 0;
        double samples = 0;
        for (PlannedAu au : window.aus()) {
            RateCurve curve =
                    Objects.requireNonNull(forecast.curves.get(au.plan().frame()));
            bits += curve.fixedBits + curve.variableBits(qp);
            for (SourcePicture view : au.source().views()) {
                samples += view.texture.plane(0).length;
            }
        }
        double pace = window.aus().size() / (window.aus().size() + MEMORY);
        bitsPerSample =
                Double.isNaN(bitsPerSample) ? bits / samples : bitsPerSample + pace * (bits / samples - bitsPerSample);
        return bitsPerSample;
    }
}
