package org.mvd265.internal.core.syntax;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;

/** The syntax of one coding unit. Reusable. */
public final class CodingUnit {
    public final int log2Size;
    public final Block area = new Block();
    public boolean skip;
    public boolean intra;
    public PartMode partMode = PartMode.PART_2NX2N;
    public final PredictionUnit[] units = new PredictionUnit[4];

    /** IntraPredModeY of each prediction block. */
    public final int[] intraModes = new int[4];

    /** candModeList of each prediction block. */
    public final int[] candidateModes = new int[4];

    public int intraChromaPredMode;

    /** Whether {@link #transformTree} is coded; always so in an intra coding unit. */
    public boolean rqtRootCbf;

    public final TransformNode transformTree;

    public CodingUnit(int log2Size) {
        this.log2Size = log2Size;
        transformTree = new TransformNode(log2Size);
        Arrays.setAll(units, i -> new PredictionUnit());
    }

    /** Makes this an unpartitioned inter coding unit with no residual. */
    public CodingUnit reset(int x, int y) {
        area.set(x, y, 1 << log2Size, 1 << log2Size);
        skip = false;
        intra = false;
        partMode = PartMode.PART_2NX2N;
        rqtRootCbf = false;
        return this;
    }

    /** Its entry in {@link BlockMap#codingUnits}. */
    public int packed() {
        return BlockMap.pack(log2Size, partMode, (intra ? BlockMap.INTRA : 0) | (skip ? BlockMap.SKIP : 0));
    }
}
