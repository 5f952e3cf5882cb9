package org.mvd265.internal.workflow.mux;

import java.io.Closeable;
import java.io.IOException;
import org.mvd265.api.encode.AccessUnit;

/** Writes a stream's access units, in coding order, to an output that the caller closes. */
public interface StreamWriter extends Closeable {
    void write(AccessUnit unit) throws IOException;

    /** Completes the file, and returns how many bytes of NAL units it has added to those of the access units. */
    long finish() throws IOException;

    /** Frees its scratch files. */
    @Override
    default void close() throws IOException {}
}
