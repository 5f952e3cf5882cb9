package org.mvd265.internal.host.search.decision;

import org.mvd265.internal.core.cabac.ContextTrail;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.rules.Allowance;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.proposed.ProposedUnit;

/** The best way found to code the current coding unit of one size, and room to try another. */
public final class CuDecision {
    public static final double NONE = Double.MAX_VALUE / 16;

    public final int log2Size;
    public final Block area = new Block();
    public final Allowance allowance = new Allowance();
    public final CuFeatures features;
    public final ProposedUnit proposed;
    /** The contexts before the unit, and after its four children. Both are set only if it is tried in four. */
    public final ContextTrail beforeSplit = new ContextTrail();

    public final ContextTrail afterSplit = new ContextTrail();

    public Candidate best;
    public Candidate trial;

    /** The cost of the unit in four, if that was tried to the end. */
    public double divided;

    /** The least cost of an inter trial without its residual. */
    public double leastBare;

    /** What rules are told that skipping costs; NaN if they are not. */
    public double skipCost;

    private final Ctu ctu;

    public CuDecision(SearchContext context, int log2Size) {
        this.log2Size = log2Size;
        ctu = context.ctu;
        proposed = new ProposedUnit(context.ctu);
        features = new CuFeatures(context, area, log2Size, proposed);
        best = new Candidate(log2Size);
        trial = new Candidate(log2Size);
    }

    public void open(int x, int y) {
        area.set(x, y, 1 << log2Size, 1 << log2Size);
        proposed.open(area, log2Size);
        best.cost = NONE;
        divided = NONE;
        leastBare = NONE;
        skipCost = Double.NaN;
    }

    public boolean isDecided() {
        return best.cost < NONE;
    }

    /** The cost to beat. */
    public double least() {
        return Math.min(best.cost, divided);
    }

    /** The trial's coding unit, cleared. */
    public CodingUnit startTrial() {
        trial.cu.reset(area.x, area.y).transquantBypass = ctu.transquantBypass;
        return trial.cu;
    }

    /** Keeps the trial if it is the cheapest undivided unit so far. */
    public boolean offer(double cost) {
        if (cost >= best.cost) {
            return false;
        }
        Candidate beaten = best;
        best = trial;
        best.cost = cost;
        trial = beaten;
        return true;
    }
}
