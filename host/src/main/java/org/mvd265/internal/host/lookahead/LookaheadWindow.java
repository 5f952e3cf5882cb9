package org.mvd265.internal.host.lookahead;

import java.util.List;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * The access units that are weighed together, in coding order.
 *
 * @param openFrame the key picture whose future is beyond the window, and is taken to be like its past; or -1
 */
record LookaheadWindow(List<PlannedAu> aus, int openFrame) {
    /** The first picture, and one after a cut, is a group of its own. */
    boolean startsScene() {
        PicturePlan key = aus.get(0).plan();
        return key.isRandomAccessPoint()
                && (aus.size() == 1 || aus.get(1).plan().frame() > key.frame());
    }

    /** log2 of the mean importance of its most important key picture. */
    double keyImportance() {
        return aus.stream()
                .filter(au -> au.plan().temporalLayer() == 0)
                .mapToDouble(au -> au.source().views().get(0).meanLog2Importance())
                .max()
                .orElse(0);
    }
}
