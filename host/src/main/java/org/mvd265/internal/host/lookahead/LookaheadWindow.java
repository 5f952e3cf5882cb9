package org.mvd265.internal.host.lookahead;

import java.util.List;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * The instants that are weighed together, in coding order.
 *
 * @param openFrame the key picture whose future is beyond the window, and is taken to be like its past; or -1
 */
record LookaheadWindow(List<PlannedInstant> instants, int openFrame) {
    /** The first picture, and one after a cut, is a group of its own. */
    boolean startsScene() {
        PicturePlan key = instants.get(0).plan();
        return key.isRandomAccessPoint()
                && (instants.size() == 1 || instants.get(1).plan().frame() > key.frame());
    }

    /** log2 of the mean importance of its most important key picture. */
    double keyImportance() {
        return instants.stream()
                .filter(instant -> instant.plan().level() == 0)
                .mapToDouble(instant -> instant.source().views().get(0).meanLog2Importance())
                .max()
                .orElse(0);
    }
}
