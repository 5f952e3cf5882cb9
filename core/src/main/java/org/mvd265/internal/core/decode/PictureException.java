package org.mvd265.internal.core.decode;

import java.io.IOException;
import org.mvd265.internal.core.bitstream.BitstreamException;

/** A picture cannot be decoded. The message names it and says why. */
public final class PictureException extends IOException {
    private static final long serialVersionUID = 1L;

    PictureException(String message) {
        super(message);
    }

    PictureException(String picture, BitstreamException cause) {
        super(picture + ": " + cause.getMessage(), cause);
    }
}
