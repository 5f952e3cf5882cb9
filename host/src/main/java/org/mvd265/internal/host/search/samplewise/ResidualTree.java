package org.mvd265.internal.host.search.samplewise;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.ResidualKernels;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.ResidualWriter;
import org.mvd265.internal.core.syntax.TransformNode;
import org.mvd265.internal.core.syntax.TransformTreeRules;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;

/** Chooses a unit's transform tree, and for each block no residual, a plain one or a transformed one. */
final class ResidualTree {
    private static final int MAX_LOG2_SIZE = 5;

    /** No residual takes less. */
    private static final int LEAST_RESIDUAL_BITS = 4;

    /** A third of a step, as is usual for a dead zone. */
    private static final int ROUNDING_DIVISOR = 3;

    /** Holds an inter unit's prediction, which the caller makes. An intra unit's blocks are predicted here. */
    final Canvas prediction = Canvas.scratch();

    private final Dsp dsp;
    private final Ctu ctu;
    private final SampleJudge judge;
    private final BinCounter counter;
    private final CuPredictor predictor;
    private final Transformer transformer;
    private final ResidualWriter writer = new ResidualWriter();
    private final Block block = new Block();
    private final int[] residual = new int[1 << 2 * MAX_LOG2_SIZE];
    private final int[] magnitudes = new int[residual.length];

    /** By log2 of the size: the levels on trial, and the samples of the best choice so far. */
    private final TransformBlock[] trials = new TransformBlock[MAX_LOG2_SIZE + 1];

    private final Plane[] kept = new Plane[MAX_LOG2_SIZE + 1];
    private Plane shown = new Plane(32, 32, 0);

    ResidualTree(SearchContext context, SampleJudge judge) {
        dsp = context.dsp;
        ctu = context.ctu;
        predictor = context.predictor;
        this.judge = judge;
        counter = judge.counter;
        transformer = new Transformer(dsp);
        for (int log2Size = 2; log2Size <= MAX_LOG2_SIZE; log2Size++) {
            trials[log2Size] = new TransformBlock(log2Size, 0);
            kept[log2Size] = new Plane(32, 32, 0);
        }
    }

    /**
     * Returns the cost of a node's syntax and errors; at or above the budget, the node is left unfinished. An intra
     * unit's samples are left in the picture, since its later blocks are predicted from them.
     */
    long search(CodingUnit cu, TransformNode node, int x, int y, long budget) {
        boolean forced = TransformTreeRules.mustSplit(ctu.slice.sps, cu, node.log2Size);
        boolean free = TransformTreeRules.signalsSplit(ctu.slice.sps, cu, node.log2Size);
        int ctx = TransformTreeRules.splitCtx(node.log2Size);
        long whole = forced ? SampleJudge.NEVER : leaf(cu, node, x, y) + (free ? counter.cost(ctx, 0) : 0);
        long divided = SampleJudge.NEVER;
        if (forced || (free && !(cu.intra && IntraModes.isSegmented(cu.intraModes[0])))) {
            divided = free ? counter.cost(ctx, 1) : 0;
            long limit = Math.min(whole, budget);
            int half = 1 << (node.log2Size - 1);
            for (int i = 0; i < 4 && divided < SampleJudge.NEVER; i++) {
                divided += divided >= limit
                        ? SampleJudge.NEVER
                        : search(cu, node.child(i), x + (i & 1) * half, y + (i >> 1) * half, limit - divided);
            }
        }
        node.split = forced || divided < whole;
        if (cu.intra && !node.split && whole < SampleJudge.NEVER) {
            Plane picture = ctu.slice.picture.planes[0];
            Dsp.copy(kept[node.log2Size], 0, picture, picture.index(x, y), 1 << node.log2Size, 1 << node.log2Size);
        }
        return Math.min(SampleJudge.NEVER, Math.min(whole, divided));
    }

    private long leaf(CodingUnit cu, TransformNode node, int x, int y) {
        int size = 1 << node.log2Size;
        block.set(x, y, size, size);
        TransformBlock tb = trials[node.log2Size];
        tb.intra = cu.intra;
        tb.scanIdx = Scan.DIAGONAL;
        if (cu.intra) {
            predictor.predictIntra(ctu.slice, cu, 0, block, prediction);
            tb.scanIdx = Scan.forIntra(cu.intraModes[cu.intraPartAt(x, y)], tb.log2Size, 0);
        }
        tb.subBlocks = 0;
        Dsp.copy(prediction.planes[0], SampleJudge.index(x, y), shown, 0, size, size);
        long least = keepIfCheaper(cu, node, Long.MAX_VALUE);
        if (least < LEAST_RESIDUAL_BITS * BinCounter.ONE_BIT) {
            return least;
        }
        if ((cu.transquantBypass || size == 4) && quantiseSamples(tb, judge.quantiser(cu.transquantBypass))) {
            least = keepIfCheaper(cu, node, least);
        }
        if (!cu.transquantBypass && quantiseCoefficients(tb)) {
            least = keepIfCheaper(cu, node, least);
        }
        return least;
    }

    private long keepIfCheaper(CodingUnit cu, TransformNode node, long rival) {
        TransformBlock tb = trials[node.log2Size];
        long cost = judge.error(shown, 0, block.x, block.y, block.width);
        if (cost < rival && cost < SampleJudge.NEVER) {
            counter.flag(TransformTreeRules.cbfCtx(0, cu.log2Size - node.log2Size), tb.cbf());
            if (tb.cbf()) {
                writer.write(counter, ctu.slice.pps, tb, cu.transquantBypass);
            }
            cost += counter.take();
        }
        if (cost >= rival) {
            return rival;
        }
        node.block(0).copyFrom(tb);
        Plane spare = kept[node.log2Size];
        kept[node.log2Size] = shown;
        shown = spare;
        return cost;
    }

    /** Returns whether any level is not zero, as {@link #quantiseCoefficients} does. */
    private boolean quantiseSamples(TransformBlock tb, SampleQuantiser quantiser) {
        short[] source = judge.source.samples;
        short[] predicted = prediction.planes[0].samples;
        long subBlocks = 0;
        for (int y = 0; y < block.height; y++) {
            for (int x = 0, at = SampleJudge.index(block.x, block.y + y); x < block.width; x++) {
                int key = source[at + x] << 8 | predicted[at + x];
                short level = quantiser.levels[key];
                tb.levels[y * block.width + x] = level;
                shown.samples[y * shown.stride + x] = (short) (quantiser.shown[key] & 255);
                subBlocks |= (level == 0 ? 0L : 1L) << (8 * (y >> 2) + (x >> 2));
            }
        }
        tb.subBlocks = subBlocks;
        tb.transformSkip = true;
        return tb.cbf();
    }

    private boolean quantiseCoefficients(TransformBlock tb) {
        int qp = ctu.qps[0];
        int size = block.width;
        int at = SampleJudge.index(block.x, block.y);
        ResidualKernels kernels = dsp.residuals(tb.log2Size);
        kernels.subtract(judge.source, at, prediction.planes[0], at, residual, size);
        tb.transformSkip = false;
        int[] coefficients = transformer.forward(tb, residual);
        int shift = 21 + qp / 6 - tb.log2Size;
        int scale = (1 << 20) / Quantization.levelScale(qp % 6);
        tb.subBlocks = kernels.quantize(coefficients, magnitudes, size, scale, (1 << shift) / ROUNDING_DIVISOR, shift);
        if (!tb.cbf()) {
            return false;
        }
        for (int i = 0; i < size * size; i++) {
            tb.levels[i] = (short) (coefficients[i] < 0 ? -magnitudes[i] : magnitudes[i]);
        }
        kernels.add(prediction.planes[0], at, transformer.inverse(tb, qp), shown, 0, size);
        return true;
    }
}
