package org.mvd265.internal.host.engine;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.rules.MotionClasses;
import org.mvd265.internal.host.rules.RoiClasses;

/**
 * One coded picture, valid until the next access unit.
 *
 * @param source at the coded size
 * @param roi for texture with depth
 * @param motion for texture that has a temporal reference and a motion search of its own
 */
public record Decisions(
        Picture picture,
        Frame source,
        @Nullable RoiClasses roi,
        @Nullable MotionClasses motion) {}
