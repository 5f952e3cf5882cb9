package org.mvd265.internal.host.search.inter;

import org.mvd265.internal.core.dsp.Gradients;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.host.search.cost.Lambda;

/**
 * Proposes a block's next vector from one pass over its error, where trying each neighbour would take four to eight.
 */
final class GradientStep {
    /** Quarter samples per unit of {@link Gradients}: 8, and a little less since differences understate fine detail. */
    private static final double QUARTERS = 7.6;

    /** In quarter samples. Further off, the gradients no longer describe the picture. */
    private static final int MAX_MOVE = 3;

    /** A component this near to the predictor's may take its value, which saves most of its bits. */
    private static final int SNAP = 4;

    final Gradients gradients = new Gradients();

    private final Lambda lambda;

    GradientStep(Lambda lambda) {
        this.lambda = lambda;
    }

    /** Takes the vector that {@link #gradients} were measured at, and its share of the prediction. */
    int from(int mv, double share, VectorRate rate) {
        double quarters = QUARTERS / share;
        int aim = Mv.add(mv, Mv.of(limited(quarters * gradients.bestX()), limited(quarters * gradients.bestY())));
        int predictor = rate.predictorOf(aim);
        double weight = lambda.value / lambda.forSad;
        int best = mv;
        double least = weight * rate.of(mv);
        for (int i = 0; i < 4; i++) {
            int x = Mv.x((i & 1) == 0 ? aim : predictor);
            int y = Mv.y((i & 2) == 0 ? aim : predictor);
            if (Math.abs(x - Mv.x(aim)) <= SNAP && Math.abs(y - Mv.y(aim)) <= SNAP) {
                double cost = gradients.change((x - Mv.x(mv)) / quarters, (y - Mv.y(mv)) / quarters)
                        + weight * rate.of(Mv.of(x, y));
                best = cost < least ? Mv.of(x, y) : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }

    private static int limited(double move) {
        return (int) Math.max(-MAX_MOVE, Math.min(MAX_MOVE, Math.rint(move)));
    }
}
