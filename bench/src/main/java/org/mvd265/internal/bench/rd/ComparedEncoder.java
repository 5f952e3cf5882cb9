package org.mvd265.internal.bench.rd;

import java.io.IOException;
import java.util.List;
import org.mvd265.api.media.Frame;

/** An encoder, with its settings and footage, that can be put on a rate-distortion curve. */
public interface ComparedEncoder {
    /**
     * One encode.
     *
     * @param bytes of each layer
     * @param layers the reconstruction, by layer and then frame
     */
    record Coded(double seconds, List<Long> bytes, List<List<Frame>> layers) {}

    String name();

    /** Gets ready, so that the first encode is timed like the others. */
    default void warmUp() throws IOException {}

    Coded encode(int qp, int depthQp) throws IOException;
}
