package org.mvd265.api.encode;

import java.io.IOException;
import java.util.List;

/**
 * Turns pictures into access units. One thread drives it, and the listener is called on that thread, from within
 * {@link #push} and {@link #finish}.
 */
public interface Encoder extends AutoCloseable {
    /**
     * Takes the next access unit, base view first. The frames are copied, so they are free for reuse on return. Blocks
     * while the encoder is full.
     *
     * @throws IOException if the listener throws it
     * @throws java.util.concurrent.CancellationException after {@link #cancel} or an interrupt
     */
    void push(List<View> views) throws IOException;

    /** Codes what is left and hands it to the listener. Throws as {@link #push} does. */
    EncoderStatistics finish() throws IOException;

    /** Stops the work soon. Any thread may call this. */
    void cancel();

    /** Frees threads and devices, and drops work that was not finished. */
    @Override
    void close();
}
