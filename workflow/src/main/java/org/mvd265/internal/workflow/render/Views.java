package org.mvd265.internal.workflow.render;

import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.workflow.clip.Clip;

/** Pairs a clip's layers and cameras for the renderer. */
public final class Views {
    private Views() {}

    /** The instant must have depth. */
    public static List<SourceView> of(Clip.Instant instant) {
        return IntStream.range(0, instant.layers().size() / 2)
                .mapToObj(view -> new SourceView(
                        instant.layers().get(2 * view),
                        instant.layers().get(2 * view + 1),
                        instant.cameras().get(view)))
                .toList();
    }
}
