package org.mvd265.internal.host.search.cost;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.host.search.ctu.Ctu;

/** What syntax costs, by the contexts as they stood at the start of the CTU. */
public final class Rates {
    public final BinCounter counter = new BinCounter();

    private final Ctu ctu;
    private final Lambda lambda;
    private final CodingUnitWriter writer;

    public Rates(Ctu ctu, Lambda lambda) {
        this.ctu = ctu;
        this.lambda = lambda;
        writer = new CodingUnitWriter(ctu.availability);
    }

    public double bin(int ctx, int bin) {
        return lambda.cost(counter.cost(ctx, bin));
    }

    /** The cost of all that precedes a coding unit's transform tree. */
    public double prediction(CodingUnit cu) {
        writer.writePrediction(counter, ctu.slice, cu);
        return lambda.cost(counter.take());
    }
}
