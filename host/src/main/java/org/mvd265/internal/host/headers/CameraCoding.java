package org.mvd265.internal.host.headers;

import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.header.CameraParameters;
import org.mvd265.internal.core.picture.DepthGeometry;

/** Turns cameras into the scales and offsets that a stream carries. */
final class CameraCoding {
    /** cp_precision: offsets are in 64ths of a sample, as in the common test conditions. */
    static final int PRECISION = 5;

    /** Keeps a decoder's 32-bit disparity arithmetic from overflowing. */
    private static final int MAX_CODED = 1 << 21;

    private static final int MAX_DEPTH = 255;

    private CameraCoding() {}

    /**
     * The earlier views that a view states its parameters against. Fixed cameras name them all. Moving ones pay in
     * every slice header, so they name only the base view, for prediction, and their neighbours, for rendering.
     */
    static IntStream referenceViews(SequenceFormat format, int view) {
        return IntStream.range(0, view)
                .filter(ref ->
                        !format.movingCameras() || ref == 0 || Math.abs(format.viewId(ref) - format.viewId(view)) == 1);
    }

    static List<CameraParameters> of(SequenceFormat format, int view, List<Camera> cameras) {
        Camera own = cameras.get(view);
        return referenceViews(format, view)
                .mapToObj(ref -> {
                    Camera other = cameras.get(ref);
                    return new CameraParameters(
                            ref, scale(other, own), offset(other, own), scale(own, other), offset(own, other));
                })
                .toList();
    }

    private static int scale(Camera source, Camera target) {
        double perStep = parallax(source, target) * DepthGeometry.inverseRange(source) / MAX_DEPTH;
        return round(perStep * (1 << (PRECISION + 9)));
    }

    private static int offset(Camera source, Camera target) {
        double atFar = parallax(source, target) / source.zFar() - target.principalPoint() + source.principalPoint();
        return round(atFar * (1 << (PRECISION + 1)));
    }

    private static double parallax(Camera source, Camera target) {
        return source.focalLength() * (target.position() - source.position());
    }

    private static int round(double value) {
        if (Double.isNaN(value) || Math.abs(value) > MAX_CODED) {
            throw new IllegalArgumentException("the cameras give disparities beyond 32000 samples; check their units");
        }
        return (int) Math.round(value);
    }
}
