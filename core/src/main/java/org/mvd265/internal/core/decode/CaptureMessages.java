package org.mvd265.internal.core.decode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.api.media.Capture;
import org.mvd265.internal.core.header.CaptureSei;
import org.mvd265.internal.core.header.SeiMessage;

/** Gives each picture the capture that precedes it. A time is one picture's, but padding holds for the sequence. */
final class CaptureMessages {
    private final Map<Integer, Capture> announced = new HashMap<>();
    private final Map<Integer, Capture> padding = new HashMap<>();

    void add(int layerId, List<SeiMessage> messages) {
        messages.forEach(message -> CaptureSei.read(message).ifPresent(capture -> announced.put(layerId, capture)));
    }

    /** To be called for each picture in decoding order. */
    void describe(ParsedPicture picture) {
        Capture fresh = announced.remove(picture.layerId());
        Capture kept = picture.startsSequence ? null : padding.get(picture.layerId());
        picture.capture = fresh != null ? fresh : Objects.requireNonNullElse(kept, Capture.NONE);
        padding.put(picture.layerId(), picture.capture.withTime(null));
    }
}
