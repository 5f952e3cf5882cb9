package org.mvd265.internal.host.lookahead;

import java.util.HashMap;
import java.util.Map;

/** What the lookahead tells rate control of a group and of the access units after it. A job fills it in. */
public final class Forecast {
    /** By frame. */
    public final Map<Integer, RateCurve> curves = new HashMap<>();

    /** What the scene adds to the stream's QP. */
    public double sceneShift;

    /** About what the scene takes at that QP. */
    double bitsPerSample;
}
