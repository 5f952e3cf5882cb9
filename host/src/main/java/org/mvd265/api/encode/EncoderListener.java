package org.mvd265.api.encode;

import java.io.IOException;
import org.mvd265.api.media.Frame;

/** Receives what an {@link Encoder} makes. */
@FunctionalInterface
public interface EncoderListener {
    /** The next access unit in coding order. Their bytes, joined, are the stream. */
    void accessUnit(AccessUnit unit) throws IOException;

    /**
     * A picture as a decoder will show it, in output order, if {@link EncoderSettings.Builder#reconstruction} asks for
     * them. The frame is valid until this returns.
     */
    default void reconstruction(int layer, int frame, Frame picture) throws IOException {}

    /** One line for the user, such as where the analysis runs. May be called on any thread. */
    default void message(String line) {}
}
