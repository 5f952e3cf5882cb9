package org.mvd265.internal.host.engine;

import java.util.Map;
import org.mvd265.internal.core.header.PredWeightTable;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.host.lookahead.Fade;

/** Turns the fades from a picture's references into its prediction weights. */
final class FadeWeights {
    private static final int LOG2_DENOM = 6;
    private static final int UNIT = 1 << LOG2_DENOM;

    /** Weights and offsets are coded as signed bytes. */
    private static final int MOST = 127;

    private FadeWeights() {}

    /** {@code fades} are by the reference's distance. */
    static PredWeightTable of(Map<Integer, Fade> fades, RefPicList[] refs, int poc) {
        PredWeightTable table = PredWeightTable.empty(LOG2_DENOM);
        for (int list = 0; list < refs.length; list++) {
            for (int refIdx = 0; refIdx < refs[list].size(); refIdx++) {
                Fade fade = fades.get(refs[list].pocs[refIdx] - poc);
                if (fade != null && fade.components().get(0).gain() * UNIT <= UNIT + MOST) {
                    set(table, list, refIdx, fade, refs[list].pocs[refIdx] == poc);
                }
            }
        }
        return table;
    }

    private static void set(PredWeightTable table, int list, int refIdx, Fade fade, boolean otherView) {
        // Chroma spreads too little to tell its own gain, and fades as luma does.
        int weight = (int) Math.round(fade.components().get(0).gain() * UNIT);
        boolean withChroma = Math.abs(weight - UNIT) > UNIT / 8 || (otherView && fade.tint() >= 1);
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            Fade.Line line = fade.components().get(cIdx);
            long offset =
                    Math.round(cIdx == 0 ? line.of(112) - 112.0 * weight / UNIT : line.of(128) - 128.0 * weight / UNIT);
            if (cIdx == 0 || (withChroma && weight < 2 * UNIT)) {
                table.set(list, refIdx, cIdx, weight, (int) Math.max(-MOST, Math.min(MOST, offset)));
            }
        }
    }
}
