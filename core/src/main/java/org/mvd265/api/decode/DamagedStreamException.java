package org.mvd265.api.decode;

import java.io.IOException;

/** A stream is damaged, or needs a feature that the decoder lacks. The message names the picture and the reason. */
public final class DamagedStreamException extends IOException {
    private static final long serialVersionUID = 1L;

    DamagedStreamException(IOException cause) {
        super(cause.getMessage(), cause);
    }
}
