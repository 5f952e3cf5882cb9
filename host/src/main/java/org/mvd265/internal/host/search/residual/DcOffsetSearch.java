package org.mvd265.internal.host.search.residual;

import org.mvd265.internal.core.depth.SegmentDc;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.header.DepthLookupTable;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;

/** Chooses the one offset that stands for the residual of a depth coding unit. */
public final class DcOffsetSearch {
    private static final int MAX_STEPS = 3;

    private final Dsp dsp;
    private final Ctu ctu;
    private final Rates rates;
    private final Distortion distortion;
    private final Canvas shifted = Canvas.scratch();

    public DcOffsetSearch(SearchContext context) {
        dsp = context.dsp;
        ctu = context.ctu;
        rates = context.rates;
        distortion = context.distortion;
    }

    /** Sets the offset of a DC-only unit, given its prediction without one, and returns its whole cost. */
    public double search(CodingUnit cu, Canvas prediction) {
        int offset = meanError(cu.area, prediction);
        if (cu.intra) {
            DepthLookupTable table = ctu.slice.header.tools.depthLookupTable;
            int predicted = SegmentDc.predictedValue(cu.area, prediction);
            offset = table.indexOf(Math.max(0, Math.min(255, predicted + offset))) - table.indexOf(predicted);
        } else if (offset == 0) {
            return CuDecision.NONE;
        }
        double least = cost(cu, prediction, offset);
        // Smaller offsets take fewer bits.
        for (int i = 0; i < MAX_STEPS && Math.abs(offset) > (cu.intra ? 0 : 1); i++) {
            int smaller = offset - Integer.signum(offset) * (1 + Math.abs(offset) / 8);
            double cost = cost(cu, prediction, smaller);
            if (cost >= least) {
                break;
            }
            least = cost;
            offset = smaller;
        }
        cu.dcOffsets[0] = offset;
        return least;
    }

    private double cost(CodingUnit cu, Canvas prediction, int offset) {
        cu.dcOffsets[0] = offset;
        ctu.copy(prediction, shifted, cu.area);
        SegmentDc.addOffset(dsp, ctu.slice, cu, shifted);
        return distortion.of(shifted, cu.area) + rates.prediction(cu);
    }

    /** The weighted mean of the error, from 64 samples or, in the largest blocks, 256. */
    private int meanError(Block area, Canvas prediction) {
        Plane source = distortion.source.planes[0];
        short[] predicted = prediction.planes[0].samples;
        int start = distortion.source.index(0, area.x, area.y);
        int step = Math.min(4, area.width >> 3);
        long sum = 0;
        long weights = 0;
        for (int y = 0; y < area.height; y += step) {
            // Rows start at different columns, so that an upright edge is not missed.
            for (int x = y / step % step; x < area.width; x += step) {
                int at = start + y * source.stride + x;
                int weight = distortion.sampleWeight(at);
                sum += (long) weight * (source.samples[at] - predicted[at]);
                weights += weight;
            }
        }
        return (int) Math.round((double) sum / weights);
    }
}
