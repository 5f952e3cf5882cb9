package org.mvd265.internal.workflow.render;

import java.util.List;
import java.util.stream.IntStream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.core.render.Composer;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.video.Size;

/** Pairs a clip's layers and cameras for the renderer. */
public final class Views {
    private Views() {}

    /** Scratch for rendering a clip's views. */
    public static Composer composer(ClipFormat format, Arrangement arrangement) {
        Size size = format.size();
        return new Composer(
                size.width(), size.height(), arrangement, format.display().rgb());
    }

    /** Without depth all is taken to be far away, which leaves each view as it is from its own camera. */
    public static List<SourceView> of(Clip.InputAu au) {
        List<Frame> layers = au.layers();
        int perView = layers.size() / au.cameras().size();
        Frame flat =
                perView == 1 ? Frame.depth(layers.get(0).width(), layers.get(0).height()) : null;
        return IntStream.range(0, au.cameras().size())
                .mapToObj(view -> new SourceView(
                        layers.get(perView * view),
                        flat != null ? flat : au.depthToRender(view),
                        au.cameras().get(view)))
                .toList();
    }
}
