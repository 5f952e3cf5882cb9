package org.mvd265.internal.host.io.video;

import org.jspecify.annotations.Nullable;

/**
 * What a source says about showing its pictures.
 *
 * @param rate frames per second, if it says
 * @param sampleAspect width over height of a sample, if it says
 * @param fullRange whether luma spans 0 to 255, not 16 to 235
 */
public record Display(@Nullable Ratio rate, @Nullable Ratio sampleAspect, boolean fullRange) {
    static final Display UNSTATED = new Display(null, null, false);
}
