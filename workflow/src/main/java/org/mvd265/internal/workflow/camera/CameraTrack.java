package org.mvd265.internal.workflow.camera;

import java.util.List;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.workflow.file.InputException;

/** The cameras of a clip's views over time. */
public interface CameraTrack {
    /** The cameras in view order, at a frame of the source files. */
    List<Camera> at(int frame) throws InputException;

    /** Checks that frames {@code first} to {@code last} all have cameras. */
    default void require(int first, int last) throws InputException {}

    /** Whether a camera changes between frames {@code first} and {@code last}. */
    default boolean moves(int first, int last) {
        return false;
    }
}
