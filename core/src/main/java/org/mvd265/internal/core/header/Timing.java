package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** The timing information of a VPS or of a VUI. A picture lasts numUnitsInTick / timeScale seconds. */
public final class Timing {
    public boolean presentFlag;
    public int numUnitsInTick;
    public int timeScale;
    public boolean pocProportionalToTimingFlag;
    public int numTicksPocDiffOneMinus1;

    void code(SyntaxCoder io) {
        presentFlag = io.flag(presentFlag);
        if (presentFlag) {
            numUnitsInTick = io.u(32, numUnitsInTick);
            timeScale = io.u(32, timeScale);
            pocProportionalToTimingFlag = io.flag(pocProportionalToTimingFlag);
            if (pocProportionalToTimingFlag) {
                numTicksPocDiffOneMinus1 = io.ue(numTicksPocDiffOneMinus1);
            }
        }
    }
}
