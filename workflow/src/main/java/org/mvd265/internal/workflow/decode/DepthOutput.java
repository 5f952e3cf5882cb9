package org.mvd265.internal.workflow.decode;

import java.io.IOException;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.internal.workflow.file.InputException;

/** Takes depth pictures, and writes them in their source's values. */
public interface DepthOutput {
    void write(DecodedPicture picture) throws IOException;

    /** Refuses a run that ended without damage, but also without the depth that was asked for. */
    void checkWhole() throws InputException;

    /** Whether what it has written can be read although the stream ended early. */
    default boolean isUsable() {
        return true;
    }
}
