package org.mvd265.internal.host.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Capture;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.header.CaptureSei;
import org.mvd265.internal.host.plan.PicturePlan;

/** Keeps each frame's {@link Capture} until its picture is written, and says it there. */
final class CaptureAnnouncer {
    /** By frame and layer. */
    private final Map<Integer, List<Capture>> waiting = new HashMap<>();

    private int frames;

    void take(List<View> views) {
        waiting.put(
                frames++,
                views.stream()
                        .flatMap(view -> Stream.concat(Stream.of(view.texture()), Stream.ofNullable(view.depth())))
                        .map(Frame::capture)
                        .toList());
    }

    /** The SEI NAL unit that precedes a picture, if any. Padding alone is said only where a decoder may start. */
    byte[] before(PicturePlan plan, int layer) {
        Capture capture = Objects.requireNonNull(waiting.get(plan.frame())).get(layer);
        boolean isNews = capture.time() != null || (plan.isRandomAccessPoint() && !capture.equals(Capture.NONE));
        return isNews ? DepthAnnouncer.prefixSei(layer, List.of(CaptureSei.write(capture))) : new byte[0];
    }

    void forget(int frame) {
        waiting.remove(frame);
    }
}
