package org.mvd265.api.encode;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;

/**
 * What one camera sees at one instant.
 *
 * @param depth needed for 3D-HEVC, absent for MV-HEVC
 * @param camera needed for 3D-HEVC with more than one view
 */
public record View(
        Frame texture, @Nullable Frame depth, @Nullable Camera camera) {}
