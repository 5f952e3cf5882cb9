package org.mvd265.internal.host.search.decision;

import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.syntax.CodingUnit;

/** One way to code a coding unit. Only the winner is reconstructed. */
public final class Candidate {
    /** The prediction, if the coding unit is inter. */
    public Canvas prediction = Canvas.scratch();

    public CodingUnit cu;
    public double cost;

    /** The distortion of {@link #prediction}. */
    public double predictionError;

    public Candidate(int log2Size) {
        cu = new CodingUnit(log2Size);
    }
}
