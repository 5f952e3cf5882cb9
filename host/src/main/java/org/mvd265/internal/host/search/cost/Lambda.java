package org.mvd265.internal.host.search.cost;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.host.search.ctu.Ctu;

/** The Lagrange multiplier of a CTU, which turns bits into the units of {@link Distortion}. */
public final class Lambda {
    /** Squared error per bit. */
    public double value;

    /** What a bit is worth in the units of {@link Distortion#forSad}. */
    public double forSad;

    public void enter(Ctu ctu) {
        value = ctu.input.quality().lambdas[ctu.ctbAddr];
        forSad = ctu.input.rendering() != null || ctu.samplewise ? value : Math.sqrt(value);
    }

    /** The cost of bits as {@link BinCounter} counts them. */
    public double cost(int bits) {
        return value * bits * (1.0 / BinCounter.ONE_BIT);
    }

    /** As {@link #cost}, to be added to a SAD or SATD. */
    public double sadCost(int bits) {
        return forSad * bits * (1.0 / BinCounter.ONE_BIT);
    }
}
