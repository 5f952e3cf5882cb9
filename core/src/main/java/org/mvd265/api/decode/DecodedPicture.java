package org.mvd265.api.decode;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.decode.OutputPicture;

/** One layer's picture, cropped. */
public final class DecodedPicture {
    private final int layer;
    private final int view;
    private final boolean depth;
    private final Frame frame;
    private final @Nullable Camera camera;
    private final boolean hashChecked;
    private final @Nullable DepthRepresentation depthRepresentation;

    DecodedPicture(OutputPicture source, Frame frame) {
        layer = source.picture().layerId;
        view = source.picture().viewIdx;
        depth = source.isDepth();
        this.frame = frame;
        camera = source.camera().orElse(null);
        hashChecked = source.hashChecked();
        depthRepresentation = source.depthRepresentation().orElse(null);
    }

    /** nuh_layer_id. */
    public int layer() {
        return layer;
    }

    /** The view's place in coding order; the base view is 0. */
    public int view() {
        return view;
    }

    public boolean isDepth() {
        return depth;
    }

    /** The samples, which are the caller's to keep unless it recycles them. A 4:0:0 picture has one plane. */
    public Frame frame() {
        return frame;
    }

    /**
     * The view's camera at this instant, if the stream relates it to another decoded view.
     *
     * <p>A stream holds disparities, not geometry, so the cameras give the right disparities in units of their own:
     * the focal length is 1, the base view stands at 0, and {@code zFar} may be infinite.
     */
    public Optional<Camera> camera() {
        return Optional.ofNullable(camera);
    }

    /** What the levels of a depth picture stand for, if the stream says. It turns {@link #frame} into distances. */
    public Optional<DepthRepresentation> depthRepresentation() {
        return Optional.ofNullable(depthRepresentation);
    }

    /** Whether the stream held a hash of the picture, which was checked and matched. */
    public boolean hashChecked() {
        return hashChecked;
    }
}
