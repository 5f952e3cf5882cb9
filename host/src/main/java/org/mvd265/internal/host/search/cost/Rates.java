package org.mvd265.internal.host.search.cost;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.ContextTrail;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.host.search.ctu.Ctu;

/** What syntax costs, by the contexts as the coding units that were chosen so far have left them. */
public final class Rates {
    public final ContextTrail trail = new ContextTrail();
    public final BinCounter counter = trail.counter;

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

    /** Adapts the contexts to a coding unit that is chosen. */
    public void follow(CodingUnit cu) {
        writer.write(trail, ctu.slice, cu);
    }
}
