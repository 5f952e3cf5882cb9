package org.mvd265.internal.core.roi;

import org.mvd265.api.media.Frame;

/**
 * The prefilter's sample work, defined in integers so that every implementation gives the same arrays.
 *
 * <p>It keeps nothing between calls, so another implementation can take over at any picture. Positions outside a plane
 * or a grid of cells read the nearest one inside.
 */
public interface RoiKernels extends AutoCloseable {
    /** The side of a cell in luma samples. */
    int CELL = 8;

    /** The strength of the far background; the region of interest has strength 0. */
    int MAX_STRENGTH = 4;

    /** A cell is skin if this many of the 144 chroma samples of the 3x3 cells around it are. */
    int SKIN_QUORUM = 48;

    /** Each step of this much in the quality map, which runs to 256, lowers a cell's strength by one. */
    int QUALITY_STEP = 40;

    /** Reuse moves a sample by no more than this, so that a cut or fast motion leaves only a faint trace. */
    int MAX_REUSE = 24;

    /** How often each of the 256 depth values occurs. */
    int[] histogram(Frame depth);

    /** Gives each sample of a view the depth that the base view has for its point, or its own if that is outside. */
    void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into);

    /** Fills all of {@code into}. */
    void filter(RoiJob job, RoiPicture into);

    /** Whether several threads may call at once. */
    default boolean isShareable() {
        return false;
    }

    /** Frees what a device holds. */
    @Override
    default void close() {}
}
