package org.mvd265.internal.host.search.samplewise;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.tuning.DepthGoal;

/** Prices blocks of the current CTU against their source, and its syntax, all in the unit of {@link BinCounter}. */
@SuppressWarnings("NullAway.Init")
final class SampleJudge {
    /** The cost of what must not be chosen. Sums of it stay far from overflow. */
    static final long NEVER = 1L << 40;

    private static final int SIZE = 1 << Ctu.LOG2_SIZE;

    final Plane source = new Plane(SIZE, SIZE, 0);
    final BinCounter counter;

    /** Whether units bypass the quantiser as a rule. With a bound above 0, they do so only as a last resort. */
    final boolean lossless;

    SampleCosts costs;

    private final Dsp dsp;
    private final Ctu ctu;
    private final DepthGoal goal;
    private final CodingUnitWriter writer;
    private int qp = -1;

    SampleJudge(SearchContext context) {
        dsp = context.dsp;
        ctu = context.ctu;
        counter = context.rates.counter;
        goal = context.params.depthGoal;
        lossless = goal.maxError() == 0;
        writer = new CodingUnitWriter(ctu.availability);
    }

    void enter(int x, int y) {
        if (qp != ctu.qps[0]) {
            qp = ctu.qps[0];
            costs = SampleCosts.of(goal, qp);
        }
        Frame frame = ctu.input.source();
        int width = Math.min(SIZE, frame.width() - x);
        int height = Math.min(SIZE, frame.height() - y);
        dsp.samples(width).widen(frame.plane(0), y * frame.width() + x, frame.width(), source, width, height);
    }

    /** Where a position of the picture is in {@link #source}, and in any scratch canvas. */
    static int index(int x, int y) {
        return (y & (SIZE - 1)) * SIZE + (x & (SIZE - 1));
    }

    SampleQuantiser quantiser(boolean bypass) {
        return bypass ? costs.exact : costs.stepped;
    }

    /** The cost of showing a square as it is, or {@link #NEVER}. */
    long error(Plane shown, int at, int x, int y, int size) {
        char[] errors = costs.errors;
        long sum = 0;
        for (int row = 0, from = index(x, y); row < size; row++, from += SIZE) {
            for (int i = 0, to = at + row * shown.stride; i < size; i++) {
                int error = errors[source.samples[from + i] << 8 | shown.samples[to + i]];
                if (error == SampleCosts.FORBIDDEN) {
                    return NEVER;
                }
                sum += error;
            }
        }
        return sum;
    }

    /** As above, for a square of a scratch canvas. */
    long error(Canvas scratch, Block area) {
        return error(scratch.planes[0], index(area.x, area.y), area.x, area.y, area.width);
    }

    /** About what a prediction will cost with its residual. The sum stops at the row in which it passes a limit. */
    int estimate(Plane prediction, int at, Block area, int limit) {
        char[] estimates = quantiser(lossless).estimates;
        int sum = 0;
        for (int row = 0, from = index(area.x, area.y); row < area.height && sum < limit; row++, from += SIZE) {
            for (int i = 0, to = at + row * prediction.stride; i < area.width; i++) {
                sum += estimates[source.samples[from + i] << 8 | prediction.samples[to + i]];
            }
        }
        return sum;
    }

    /** The bits of all that precedes a unit's transform tree. */
    int predictionBits(CodingUnit cu) {
        writer.writePrediction(counter, ctu.slice, cu);
        return counter.take();
    }
}
