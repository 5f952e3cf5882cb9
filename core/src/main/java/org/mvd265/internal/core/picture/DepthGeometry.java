package org.mvd265.internal.core.picture;

import org.mvd265.api.media.Camera;

/** What 8-bit depth values mean. They are evenly spaced in 1 / Z, from zFar at 0 to zNear at 255. */
public final class DepthGeometry {
    private DepthGeometry() {}

    /** The span of 1 / Z. */
    public static double inverseRange(Camera camera) {
        return 1 / camera.zNear() - 1 / camera.zFar();
    }

    /** 1 / Z for a depth value. */
    public static double inverseZ(Camera camera, int value) {
        return value / 255.0 * inverseRange(camera) + 1 / camera.zFar();
    }

    /** The depth value for 1 / Z, neither rounded nor clipped. */
    public static double value(Camera camera, double inverseZ) {
        return 255 * (inverseZ - 1 / camera.zFar()) / inverseRange(camera);
    }

    /** How many samples further right a point of this depth value lies in the target's picture. */
    public static double disparity(Camera source, Camera target, int value) {
        return source.focalLength() * (source.position() - target.position()) * inverseZ(source, value)
                + (target.principalPoint() - source.principalPoint());
    }
}
