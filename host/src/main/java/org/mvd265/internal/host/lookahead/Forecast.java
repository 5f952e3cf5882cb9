package org.mvd265.internal.host.lookahead;

import java.util.HashMap;
import java.util.Map;

/** What the lookahead tells rate control of a group and of the instants after it. A job fills it in. */
public final class Forecast {
    /** By frame: the cost of all views together. */
    public final Map<Integer, Double> costs = new HashMap<>();

    /** The QP that the costs are for. */
    public double qp;

    /** What the scene adds to the stream's QP. */
    public double sceneShift;
}
