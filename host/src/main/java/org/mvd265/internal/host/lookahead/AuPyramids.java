package org.mvd265.internal.host.lookahead;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;

/** The pyramids of one access unit, by view. A job fills them in, and those that follow it read them. */
final class AuPyramids {
    private final @Nullable Pyramid[] textures;
    private final @Nullable Pyramid[] depths;
    private final @Nullable Pyramid[] alignedBases;
    private final ViewAlignment[] alignments;

    AuPyramids(int views) {
        alignedBases = new Pyramid[views];
        alignments = new ViewAlignment[views];
        Arrays.fill(alignments, ViewAlignment.NONE);
        textures = new Pyramid[views];
        depths = new Pyramid[views];
    }

    void load(Analyzer analyzer, PlannedAu au, AnalysisPlan plan) {
        for (int view = 0; view < textures.length; view++) {
            SourcePicture picture = au.source().views().get(view);
            textures[view] = plan.readsTexture(au, view) ? load(analyzer, picture.texture) : null;
            depths[view] = plan.readsDepth(au, view) ? load(analyzer, Objects.requireNonNull(picture.depth)) : null;
            if (view > 0 && plan.searchesDisparity(au)) {
                align(analyzer, au.source(), view);
            }
        }
    }

    private void align(Analyzer analyzer, SourceAu au, int view) {
        SourcePicture picture = au.views().get(view);
        Frame base = au.views().get(0).texture;
        alignments[view] = ViewAlignment.of(picture.texture, base);
        if (!alignments[view].equals(ViewAlignment.NONE)) {
            byte[] aligned = Objects.requireNonNullElseGet(picture.alignedBase, () -> new byte[base.plane(0).length]);
            picture.alignedBase = aligned;
            alignments[view].apply(base, aligned);
            alignedBases[view] = analyzer.load(aligned, base.width(), base.height());
        }
    }

    /** What a view's disparity is searched in. */
    Pyramid baseFor(int view) {
        return Objects.requireNonNullElse(alignedBases[view], texture(0));
    }

    /** Follows the searches. */
    void restoreVectors(SourceAu au) {
        for (int view = 1; view < alignments.length; view++) {
            alignments[view].restore(
                    Objects.requireNonNull(au.views().get(view).fields.get(0)));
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
        Stream.of(textures, depths, alignedBases)
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .forEach(Pyramid::release);
    }
}
