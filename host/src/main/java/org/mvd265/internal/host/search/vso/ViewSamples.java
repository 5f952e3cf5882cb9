package org.mvd265.internal.host.search.vso;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Plane;

/**
 * One view as far as it is known while a depth picture is coded.
 *
 * @param codedTexture its reconstructed luma, if that may be read
 * @param codedDepth its reconstructed depth, if that may be read
 */
public record ViewSamples(
        Camera camera,
        Frame texture,
        Frame depth,
        @Nullable Plane codedTexture,
        @Nullable Plane codedDepth) {}
