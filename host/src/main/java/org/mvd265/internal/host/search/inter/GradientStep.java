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
        int xs = isSnapped(Mv.x(aim), Mv.x(predictor)) ? 2 : 1;
        int ys = isSnapped(Mv.y(aim), Mv.y(predictor)) ? 2 : 1;
        if (aim == mv && xs * ys == 1) {
            return mv;
        }
        double weight = lambda.value / lambda.forSad;
        double unit = 1 / quarters;
        int best = mv;
        double least = weight * rate.of(mv);
        for (int j = 0; j < ys; j++) {
            for (int i = 0; i < xs; i++) {
                int x = Mv.x(i == 0 ? aim : predictor);
                int y = Mv.y(j == 0 ? aim : predictor);
                double cost =
                        gradients.change((x - Mv.x(mv)) * unit, (y - Mv.y(mv)) * unit) + weight * rate.of(Mv.of(x, y));
                best = cost < least ? Mv.of(x, y) : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }

    private static boolean isSnapped(int aim, int predictor) {
        return aim != predictor && Math.abs(aim - predictor) <= SNAP;
    }

    private static int limited(double move) {
        return Math.max(-MAX_MOVE, Math.min(MAX_MOVE, (int) Math.rint(move)));
    }
}
