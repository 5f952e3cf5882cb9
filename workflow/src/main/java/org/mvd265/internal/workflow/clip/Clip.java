package org.mvd265.internal.workflow.clip;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.HoleFilling;
import org.mvd265.internal.workflow.depth.DepthMap;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Extras;
import org.mvd265.internal.workflow.video.Timeline;

/** Multiview video, read one access unit at a time. */
public interface Clip extends Closeable {
    /**
     * The frames of all layers at one access unit, and the views' cameras.
     *
     * @param holes whether depth level 0 marks a hole
     * @param sourceDepth by view: the distances or disparities that its levels were made from, if any
     */
    record InputAu(List<Frame> layers, List<Camera> cameras, boolean holes, Map<Integer, DepthMap> sourceDepth) {
        public InputAu(List<Frame> layers, List<Camera> cameras) {
            this(layers, cameras, false, Map.of());
        }

        /** A view's depth with no holes, which would be rendered as far away. */
        public Frame depthToRender(int view) {
            Frame depth = layers.get(2 * view + 1);
            return holes ? HoleFilling.withoutHoles(depth) : depth;
        }
    }

    ClipFormat format();

    /** The cameras of the first frame. */
    List<Camera> cameras();

    /** Its times, sound and the like. */
    default Presentation presentation() {
        return Presentation.of(Timeline.steady(format().rate(), format().frames(), 0), Extras.NONE, new ClipSpec());
    }

    /** What a pass through its depth has found, if one was made. */
    default @Nullable DepthSurvey depthSurvey() {
        return null;
    }

    /** Refuses a clip that leaves out frames of its depth, unless the user has allowed that. */
    default void requireAllDepth() throws IOException {}

    /**
     * Has files of over 8 bits rounded to 8 as they are read, before any is. Release 0.1.0 did that, so chunks and
     * studies that it kept fit no other samples.
     */
    default void roundTo8Bits() {}

    /** The files that are read, which no output may replace. */
    List<Path> files();

    /**
     * Another reader of this clip that starts at one of its frames, for the caller to close.
     *
     * @throws IOException if it can be read only once, as a pipe can
     */
    default Clip reopen(int frame) throws IOException {
        throw new InputException("this input", "can be read only once");
    }

    /** The next access unit, in new frames, or null at the end. */
    @Nullable
    InputAu next() throws IOException;

    /** Lets the next access unit write over the frames of one that is not needed any more. */
    default void recycle(InputAu au) {}
}
