package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.BitReader;

/** Passes over hrd_parameters(), which decoding does not need. Common information carries over between calls. */
final class HrdSkipper {
    private int schedules;
    private boolean subPicParams;

    void skip(BitReader in, boolean commonInfPresent, int maxSubLayersMinus1) {
        if (commonInfPresent) {
            schedules = in.u(1) + in.u(1);
            subPicParams = schedules > 0 && in.flag();
            if (schedules > 0) {
                in.skip(subPicParams ? 46 : 23);
            }
        }
        for (int i = 0; i <= maxSubLayersMinus1; i++) {
            skipSubLayer(in);
        }
    }

    private void skipSubLayer(BitReader in) {
        boolean fixedPicRateGeneral = in.flag();
        boolean lowDelay = false;
        if (fixedPicRateGeneral || in.flag()) {
            in.skipCodes(1);
        } else {
            lowDelay = in.flag();
        }
        int cpbCount = lowDelay ? 1 : in.ue("cpb_cnt_minus1", 0, 31) + 1;
        for (int i = 0; i < schedules * cpbCount; i++) {
            in.skipCodes(subPicParams ? 4 : 2);
            in.skip(1);
        }
    }
}
