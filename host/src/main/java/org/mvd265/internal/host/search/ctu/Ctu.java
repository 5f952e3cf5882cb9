package org.mvd265.internal.host.search.ctu;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.tuning.DepthGoal;

/** The CTU that a thread is searching. */
@SuppressWarnings("NullAway.Init")
public final class Ctu {
    public static final int LOG2_SIZE = 6;

    public final Availability availability = new Availability();

    /** By component. */
    public final int[] qps = new int[3];

    public SearchInput input;
    public Slice slice;
    public int ctbAddr;
    public int planeCount;

    /** From the slice's vectors to quarter samples: those of depth are in whole samples. */
    public int mvShift;

    /** Whether this is depth that is judged sample by sample, as {@link DepthGoal#samplewise} asks. */
    public boolean samplewise;

    /** cu_transquant_bypass_flag of the coding units on trial. */
    public boolean transquantBypass;

    private final DepthGoal goal;

    public Ctu(DepthGoal goal) {
        this.goal = goal;
    }

    public void enter(SearchInput picture, int x, int y) {
        input = picture;
        slice = picture.slice();
        planeCount = slice.picture.planes.length;
        samplewise = planeCount == 1 && goal.samplewise();
        transquantBypass = samplewise && goal.maxError() == 0;
        mvShift = slice.header.tools.depth ? 2 : 0;
        ctbAddr = slice.picture.ctbAddr(x, y);
        availability.enter(slice, ctbAddr);
        qps[0] = picture.quality().qps[ctbAddr];
        qps[1] = Quantization.chromaQp(qps[0] + slice.pps.ppsCbQpOffset, slice.picture.format.bitDepth());
        qps[2] = qps[1];
    }

    /** Copies a square in all components. */
    public void copy(Canvas origin, Canvas target, Block area) {
        for (int cIdx = 0; cIdx < planeCount; cIdx++) {
            int size = area.width >> Canvas.subsampling(cIdx);
            int at = origin.index(cIdx, area.x, area.y);
            Dsp.copy(origin.planes[cIdx], at, target.planes[cIdx], target.index(cIdx, area.x, area.y), size, size);
        }
    }
}
