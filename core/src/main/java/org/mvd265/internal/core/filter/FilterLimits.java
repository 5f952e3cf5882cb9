package org.mvd265.internal.core.filter;

import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;

/** Where both loop filters must stop: at closed slice and tile boundaries, and in losslessly coded blocks. */
final class FilterLimits {
    private FilterLimits() {}

    /** Whether filtering may cross between two neighbouring CTUs. */
    static boolean open(Picture picture, int ctbAddrA, int ctbAddrB) {
        Slice a = picture.slices[ctbAddrA];
        Slice b = picture.slices[ctbAddrB];
        int tileOrder = picture.tileIds[ctbAddrA] - picture.tileIds[ctbAddrB];
        if (tileOrder != 0 && !a.pps.loopFilterAcrossTilesEnabledFlag) {
            return false;
        }
        Slice later = (tileOrder != 0 ? tileOrder > 0 : ctbAddrA > ctbAddrB) ? a : b;
        return a.header == b.header || later.header.sliceLoopFilterAcrossSlicesEnabledFlag;
    }

    /** The coding unit flags that exempt a block's samples; 0 if the slice can have no such block. */
    static int exemptFlags(Slice slice) {
        return (slice.pps.transquantBypassEnabledFlag ? BlockMap.TRANSQUANT_BYPASS : 0)
                | (slice.sps.pcmLoopFilterDisabledFlag ? BlockMap.PCM : 0);
    }
}
