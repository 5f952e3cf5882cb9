package org.mvd265.internal.host.search.inter;

import org.mvd265.api.encode.SearchPattern;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.host.search.ctu.VectorLimits;

/** The orders in which a search goes through the whole-sample vectors around its best one. */
final class WholeSamplePatterns {
    private static final int MAX_STEPS = 8;
    private static final int RASTER_STEP = 5;

    /** The rings end after so many in a row that found nothing better, as in the common test conditions. */
    private static final int FRUITLESS_RINGS = 3;

    private final VectorSearch search;

    WholeSamplePatterns(VectorSearch search) {
        this.search = search;
    }

    /** Looks around the best whole-sample vector: in widening rings up to {@code range}, then downhill. */
    void descend(int range) {
        widen(range, FRUITLESS_RINGS);
        walkDownhill();
    }

    /** Goes through all of the range, in the pattern that was asked for. */
    void cover(SearchPattern pattern, int range) {
        if (pattern == SearchPattern.FULL) {
            raster(search.mv, range, 1);
            return;
        }
        int centre = search.mv;
        widen(range, Integer.MAX_VALUE);
        for (int step = 0; step < MAX_STEPS && search.mv != centre; step++) {
            centre = search.mv;
            rings(range, Integer.MAX_VALUE);
        }
        walkDownhill();
    }

    private void widen(int range, int patience) {
        int centre = search.mv;
        rings(range, patience);
        int moved = Mv.subtract(search.mv, centre);
        // A best vector far from every guess suggests that a better one lies between the rings.
        if (Math.max(Math.abs(Mv.x(moved)), Math.abs(Mv.y(moved))) > 4 * RASTER_STEP) {
            raster(centre, range, RASTER_STEP);
        }
    }

    /** Ends after {@code patience} rings in a row that find nothing better. */
    private void rings(int range, int patience) {
        int centre = search.mv;
        for (int radius = 2, fruitless = 0; radius <= range && fruitless < patience; radius *= 2) {
            int before = search.mv;
            for (int i = 0; i < VectorSearch.DX.length; i++) {
                int reach = i < 4 ? 4 * radius : 2 * radius;
                search.measureWhole(VectorLimits.nearestWhole(
                        Mv.add(centre, Mv.of(VectorSearch.DX[i] * reach, VectorSearch.DY[i] * reach))));
            }
            fruitless = search.mv == before ? fruitless + 1 : 0;
        }
    }

    private void walkDownhill() {
        for (int step = 0; step < MAX_STEPS; step++) {
            int centre = search.mv;
            for (int i = 0; i < 4; i++) {
                search.tryWhole(Mv.add(centre, Mv.of(4 * VectorSearch.DX[i], 4 * VectorSearch.DY[i])));
            }
            if (search.mv == centre) {
                break;
            }
        }
    }

    private void raster(int centre, int range, int step) {
        for (int y = -range; y <= range; y += step) {
            for (int x = -range; x <= range; x += step) {
                search.measureWhole(VectorLimits.nearestWhole(Mv.add(centre, Mv.of(4 * x, 4 * y))));
            }
        }
    }
}
