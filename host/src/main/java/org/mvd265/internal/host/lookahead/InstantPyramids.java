package org.mvd265.internal.host.lookahead;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;

/** The pyramids of one instant, by view. A job fills them in, and those that follow it read them. */
final class InstantPyramids {
    private final @Nullable Pyramid[] textures;
    private final @Nullable Pyramid[] depths;

    InstantPyramids(int views) {
        textures = new Pyramid[views];
        depths = new Pyramid[views];
    }

    void load(Analyzer analyzer, PlannedInstant instant, AnalysisPlan plan) {
        for (int view = 0; view < textures.length; view++) {
            SourcePicture picture = instant.source().views().get(view);
            textures[view] = plan.readsTexture(instant, view) ? load(analyzer, picture.texture) : null;
            depths[view] =
                    plan.readsDepth(instant, view) ? load(analyzer, Objects.requireNonNull(picture.depth)) : null;
        }
    }

    private static Pyramid load(Analyzer analyzer, Frame frame) {
        return analyzer.load(frame.plane(0), frame.width(), frame.height());
    }

    Pyramid texture(int view) {
        return Objects.requireNonNull(textures[view]);
    }

    Pyramid depth(int view) {
        return Objects.requireNonNull(depths[view]);
    }

    void release() {
        Stream.concat(Arrays.stream(textures), Arrays.stream(depths))
                .filter(Objects::nonNull)
                .forEach(Pyramid::release);
    }
}
