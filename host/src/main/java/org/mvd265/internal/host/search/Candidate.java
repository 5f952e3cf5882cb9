package org.mvd265.internal.host.search;

import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.syntax.CodingUnit;

/** One way to code a coding unit. Only the winner is reconstructed. */
final class Candidate {
    /** The prediction, if the coding unit is inter. */
    Canvas prediction = Canvas.scratch();

    CodingUnit cu;
    double cost;

    /** The distortion of {@link #prediction}. */
    double predictionError;

    Candidate(int log2Size) {
        cu = new CodingUnit(log2Size);
    }
}
