package org.mvd265.api.encode;

import java.io.IOException;

/** Shown what the search chose. Listening leaves the stream as it is. */
@FunctionalInterface
public interface DecisionListener {
    /** Each picture in coding order, after its access unit and on the same thread. Valid until this returns. */
    void decided(CodingDecisions picture) throws IOException;
}
