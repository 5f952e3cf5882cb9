package org.mvd265.internal.core.render;

import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.DepthGeometry;

/** One camera's texture and depth map at one instant. */
public record SourceView(Frame texture, Frame depth, Camera camera) {
    public SourceView {
        if (texture.planeCount() != 3 || texture.width() != depth.width() || texture.height() != depth.height()) {
            throw new IllegalArgumentException("a view needs a 4:2:0 texture and a depth map of the same size");
        }
    }

    /** Grows from the leftmost camera to the rightmost. Rigs that look along negative Z run the other way. */
    public double rightwards() {
        return camera.position() * Math.signum(camera.zNear()) * Math.signum(camera.focalLength());
    }

    /** 1 / Z for a depth value. */
    double inverseDistance(int depthValue) {
        return DepthGeometry.inverseZ(camera, depthValue);
    }
}
