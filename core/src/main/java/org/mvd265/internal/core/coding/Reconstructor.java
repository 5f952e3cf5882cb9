package org.mvd265.internal.core.coding;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.header.ScalingList;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.TransformNode;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;

/** Walks a transform tree: predicts each intra block, and adds each residual to the picture. */
public final class Reconstructor {
    private final Dsp dsp;
    private final CuPredictor predictor;
    private final Transformer transformer;
    private final Block block = new Block();
    private final int[] qps = new int[3];

    /** The factors of {@link #scalingList} by block size, intra or inter, and cIdx; each made on first use. */
    private final int[] @Nullable [] factors = new int[4 * 2 * 3][];

    private @Nullable ScalingList scalingList;

    public Reconstructor(Dsp dsp, CuPredictor predictor) {
        this.dsp = dsp;
        this.predictor = predictor;
        transformer = new Transformer(dsp);
    }

    public void reconstruct(Slice slice, CodingUnit cu, int qpY, Canvas canvas) {
        qps[0] = qpY;
        qps[1] = Quantization.chromaQp(qpY + slice.pps.ppsCbQpOffset + slice.header.sliceCbQpOffset, dsp.bitDepth);
        qps[2] = Quantization.chromaQp(qpY + slice.pps.ppsCrQpOffset + slice.header.sliceCrQpOffset, dsp.bitDepth);
        reconstruct(slice, cu, cu.transformTree, cu.area.x, cu.area.y, canvas);
    }

    private void reconstruct(Slice slice, CodingUnit cu, TransformNode node, int x, int y, Canvas canvas) {
        int size = 1 << node.log2Size;
        for (int blkIdx = 0; node.split && blkIdx < 4; blkIdx++) {
            reconstruct(
                    slice, cu, node.child(blkIdx), x + (blkIdx & 1) * size / 2, y + (blkIdx >> 1) * size / 2, canvas);
        }
        for (int cIdx = 0; cIdx < canvas.planes.length; cIdx++) {
            if (!node.holds(cIdx)) {
                continue;
            }
            if (cu.intra) {
                predictor.predictIntra(slice, cu, cIdx, block.set(x, y, size, size), canvas);
            }
            TransformBlock tb = node.block(cIdx);
            if (tb.cbf()) {
                int[] residual = cu.transquantBypass
                        ? transformer.bypass(tb)
                        : transformer.inverse(tb, qps[cIdx], factors(slice, tb));
                Plane plane = canvas.planes[cIdx];
                int at = canvas.index(cIdx, x, y);
                dsp.residuals(tb.log2Size).add(plane, at, residual, plane, at, 1 << tb.log2Size, dsp.maxSample);
            }
        }
    }

    private int @Nullable [] factors(Slice slice, TransformBlock tb) {
        if (!slice.sps.scalingListEnabledFlag) {
            return null;
        }
        ScalingList active = slice.pps.activeScalingList(slice.sps);
        if (active != scalingList) {
            scalingList = active;
            Arrays.fill(factors, null);
        }
        int key = 6 * (tb.log2Size - 2) + (tb.intra ? 0 : 3) + tb.cIdx;
        if (factors[key] == null) {
            factors[key] = active.factors(tb.log2Size, tb.intra, tb.cIdx);
        }
        return factors[key];
    }
}
