package org.mvd265.internal.host.search.inter;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Plane;

/** The scratch that the searches into all references share, since they take turns. */
final class SearchSamples {
    final Neighbourhood neighbourhood;

    /** For the next interpolation. A search that keeps it leaves its old one here. */
    Plane interpolated = new Plane(64, 64, 0);

    private final Plane first = new Plane(64, 64, 0);
    private final Plane second = new Plane(64, 64, 0);

    SearchSamples(Dsp dsp) {
        neighbourhood = new Neighbourhood(dsp);
    }

    /** Room for a prediction, beside the best one so far. */
    Plane beside(Plane best) {
        return best == first ? second : first;
    }
}
