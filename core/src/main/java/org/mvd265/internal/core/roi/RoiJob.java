package org.mvd265.internal.core.roi;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;

/**
 * One picture to filter.
 *
 * @param threshold the lowest depth value in the region of interest
 * @param skin whether skin belongs to the region too
 * @param previous the picture whose background is reused, if any
 */
public record RoiJob(
        Frame texture,
        Frame depth,
        int threshold,
        boolean skin,
        GaussianBank bank,
        @Nullable RoiPicture previous) {}
