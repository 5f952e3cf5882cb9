package org.mvd265.internal.host.search;

import org.mvd265.internal.core.cabac.ContextTrail;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.QuadtreeNode;

/**
 * Searches a CTU at the QP before it, which is cheapest to signal, and at a rival that suits its lambda. The cheaper is
 * kept. More rivals lose bits: the costs leave out deblocking, and what a change of QP does to the CTUs after it.
 */
final class QpTrial {
    /** The rival is the QP for which lambda is this factor times 2^((QP - 12) / 3). */
    private static final double RIVAL_FACTOR = 0.35;

    /** If the QP before is further than this from the planned one, the planned one takes its place. */
    private static final int MOST_DRIFT = 6;

    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final QuadtreeSearch quadtree;
    private final QuadtreeNode rival = new QuadtreeNode(Ctu.LOG2_SIZE);
    private final ContextTrail start = new ContextTrail();
    private final Canvas kept = Canvas.scratch();

    QpTrial(SearchContext context, QuadtreeSearch quadtree) {
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        this.quadtree = quadtree;
    }

    /** Returns the chosen tree, which may be another than {@code root}. The picture and the CTU's QP are left as its. */
    QuadtreeNode search(QuadtreeNode root) {
        int predicted = predictedQp(root);
        int first = mayKeep(predicted) ? predicted : ctu.qps[0];
        int second = rivalQp();
        start.copyFrom(rates.trail);
        double cost = searchAt(root, first, predicted);
        if (second == first || !hasCoefficients(root)) {
            return root;
        }
        copy(root, ctu.input.picture(), kept);
        rival.place(root.x, root.y);
        if (searchAt(rival, second, predicted) < cost) {
            return rival;
        }
        ctu.setQp(first);
        copy(root, kept, ctu.input.picture());
        quadtree.storeAgain(root);
        return root;
    }

    /** Where the plan changes its QP, as at the edge of a region, that change is made. */
    private boolean mayKeep(int predicted) {
        int[] planned = ctu.input.quality().qps;
        int own = planned[ctu.ctbAddr];
        return own == planned[Math.max(0, ctu.ctbAddr - 1)] && Math.abs(predicted - own) <= MOST_DRIFT;
    }

    private int rivalQp() {
        double qp = 12 + 3 * StrictMath.log(lambda.value / RIVAL_FACTOR) / StrictMath.log(2);
        return (int) Math.max(0, Math.min(Quantization.MAX_QP, Math.round(qp)));
    }

    /** The last QP that was coded in the row. Before that it is not known yet, and the planned one stands in. */
    private int predictedQp(QuadtreeNode root) {
        BlockMap blocks = ctu.slice.picture.blocks;
        int size = 1 << root.log2Size;
        int bottom = Math.min(root.y + size, ctu.slice.picture.format.height()) - 1;
        for (int x = root.x - 1; x >= 0; x -= size) {
            int qp = blocks.qps[(bottom >> 3) * blocks.stride8 + (x >> 3)];
            if (qp != CtuCoder.PREDICTED_QP) {
                return qp;
            }
        }
        return ctu.qps[0];
    }

    private double searchAt(QuadtreeNode root, int qp, int predicted) {
        ctu.setQp(qp);
        rates.trail.copyFrom(start);
        double cost = quadtree.search(root);
        return hasCoefficients(root) ? cost + lambda.value * deltaBits(qp - predicted) : cost;
    }

    /** Roughly, since the contexts of cu_qp_delta_abs adapt only when the slice is written. */
    private static double deltaBits(int delta) {
        return delta == 0 ? 0.7 : 3 + 0.8 * Math.abs(delta);
    }

    private boolean hasCoefficients(QuadtreeNode node) {
        if (node.isOutside(ctu.slice.picture.format)) {
            return false;
        }
        for (int i = 0; node.split && i < node.children.length; i++) {
            if (hasCoefficients(node.children[i])) {
                return true;
            }
        }
        return !node.split && node.cu.hasCoefficients(ctu.planeCount);
    }

    private void copy(QuadtreeNode node, Canvas origin, Canvas target) {
        if (node.isOutside(ctu.slice.picture.format)) {
            return;
        }
        for (int i = 0; node.split && i < node.children.length; i++) {
            copy(node.children[i], origin, target);
        }
        if (!node.split) {
            ctu.copy(origin, target, node.cu.area);
        }
    }
}
