package org.mvd265.internal.host.engine;

import java.io.IOException;

/** Shown what the encoder decided in some frames. */
public interface DecisionObserver {
    /** Asked once of each frame, in coding order. */
    boolean wants(int frame);

    void observe(Decisions decisions) throws IOException;
}
