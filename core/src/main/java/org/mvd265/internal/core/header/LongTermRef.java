package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** A long-term reference picture, as an SPS or a slice header names it. */
public final class LongTermRef {
    public int ltIdxSps;
    public int pocLsbLt;
    public boolean usedByCurrPicLtFlag;
    public boolean deltaPocMsbPresentFlag;

    /** DeltaPocMsbCycleLt: the sum, not the coded difference. */
    public int deltaPocMsbCycleLt;

    /** The picture order count, of which only the bits of {@link #pocMask} are known. */
    public int poc(int currentPoc, Sps sps) {
        int log2 = sps.log2MaxPicOrderCntLsb();
        return deltaPocMsbPresentFlag ? (((currentPoc >> log2) - deltaPocMsbCycleLt) << log2) + pocLsbLt : pocLsbLt;
    }

    public int pocMask(Sps sps) {
        return deltaPocMsbPresentFlag ? -1 : (1 << sps.log2MaxPicOrderCntLsb()) - 1;
    }

    void codePicture(SyntaxCoder io, Sps sps) {
        pocLsbLt = io.u(sps.log2MaxPicOrderCntLsb(), pocLsbLt);
        usedByCurrPicLtFlag = io.flag(usedByCurrPicLtFlag);
    }

    void codeIndex(SyntaxCoder io, Sps sps) {
        ltIdxSps = io.index("lt_idx_sps", ltIdxSps, sps.longTermRefPics.size());
        pocLsbLt = sps.longTermRefPics.get(ltIdxSps).pocLsbLt;
        usedByCurrPicLtFlag = sps.longTermRefPics.get(ltIdxSps).usedByCurrPicLtFlag;
    }

    void codeMsb(SyntaxCoder io, int previousCycle) {
        deltaPocMsbPresentFlag = io.flag(deltaPocMsbPresentFlag);
        deltaPocMsbCycleLt = previousCycle + (deltaPocMsbPresentFlag ? io.ue(deltaPocMsbCycleLt - previousCycle) : 0);
    }
}
