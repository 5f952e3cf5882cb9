package org.mvd265.internal.host.prefilter;

import java.io.IOException;
import java.util.List;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.View;
import org.mvd265.internal.host.lookahead.ErrorWeights;

/** An encoder that can be told where errors matter less. */
public interface WeightedEncoder extends Encoder {
    /** The weights are read before this returns. */
    void push(List<View> views, ErrorWeights weights) throws IOException;

    /** Runs work of the prefilter side by side on the encoder's threads, and returns when it is done. */
    void prefilter(List<Runnable> work);

    @Override
    default void push(List<View> views) throws IOException {
        push(views, ErrorWeights.EVEN);
    }
}
