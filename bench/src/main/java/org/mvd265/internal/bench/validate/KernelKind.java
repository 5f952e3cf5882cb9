package org.mvd265.internal.bench.validate;

import java.util.Locale;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Tile;

/** The calls that a device serves, with what a {@link KernelCase} of each holds. */
public enum KernelKind {
    /**
     * The pyramid and the search on it. Parameters: the range in x and y, and perhaps a seed's 256 shifts. Planes:
     * current, reference, and with a seed depth.
     */
    SEARCH,
    /** Parameters: for each of the three fields its distance, 0 if it is missing, and its vectors. */
    HOMOGENEITY,
    /** Planes: depth. */
    DEPTH_STATISTICS,
    /** Parameters: the depth threshold, and 1 for skin. Planes: luma, Cb followed by Cr and zeros, depth. */
    ROI_FILTER;

    boolean takes(int width, int height, int parameters, int planes) {
        boolean whole = (width | height) % (this == ROI_FILTER ? 2 : 8) == 0;
        return whole
                && switch (this) {
                    case SEARCH ->
                        planes == 2 ? parameters == 2 : planes == 3 && parameters == 2 + DisparitySeed.DEPTH_VALUES;
                    case HOMOGENEITY -> parameters == 3 * (1 + Tile.count(width) * Tile.count(height) * Tile.BLOCKS);
                    case DEPTH_STATISTICS -> planes == 1;
                    case ROI_FILTER -> planes == 3 && parameters == 2;
                };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
