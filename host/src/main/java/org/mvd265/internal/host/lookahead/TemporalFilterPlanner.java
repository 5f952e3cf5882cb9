package org.mvd265.internal.host.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.PackedFrame;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.memory.Pool;

/**
 * Filters the pictures that many others inherit from. What those have in common is then coded once, and the noise of a
 * single picture, which would be copied to all of them, is not coded at all.
 */
final class TemporalFilterPlanner {
    /** How many neighbours may be used on either side, and tell the noise. */
    static final int REACH = 3;

    /** log2 of the mean importance from which a picture is filtered. */
    private static final double LEAST_LOG2_IMPORTANCE = 1.5;

    /** In a cleaner picture there is nothing to gain, and interpolation would blur it. */
    private static final double LEAST_NOISE = 0.75;

    /**
     * Differences up to so many quantiser steps are taken for noise, and up to so many times the noise that was
     * measured.
     */
    private static final double LIMIT_IN_STEPS = 2;

    private static final double LIMIT_IN_NOISE = 14;

    private static final double NEAREST_WEIGHT = Task.FilterTemporally.OWN_WEIGHT;
    private static final double WEIGHT_PER_PICTURE = 0.95;

    private final Analyzer analyzer;
    private final Dsp dsp;
    private final History history;
    private final int reach;
    private final Pool<Texture> frames;
    private final Pool<PackedFrame> results;
    private final Pool<VectorField> fields;

    TemporalFilterPlanner(Analyzer analyzer, Dsp dsp, History history, AnalysisStage.Wanted wanted) {
        int width = wanted.width();
        int height = wanted.height();
        reach = wanted.filterReach();
        this.analyzer = analyzer;
        this.dsp = dsp;
        this.history = history;
        frames = new Pool<>(() -> Texture.of(width, height, dsp.bitDepth));
        results = new Pool<>(() -> new PackedFrame(width, height, dsp.bitDepth));
        fields = new Pool<>(() -> new VectorField(width, height));
    }

    /**
     * The work on an access unit, for when its importance and the QP are known, given all the access units that are
     * held, by frame.
     */
    List<Runnable> plan(SourceAu au, Map<Integer, SourceAu> held, DoubleSupplier qp) {
        double noise = history.noise(au.frame(), REACH);

        List<Runnable> work = new ArrayList<>();
        for (int view = 0; view < au.views().size() && noise >= LEAST_NOISE; view++) {
            SourcePicture picture = au.views().get(view);
            Map<Integer, Texture> neighbours = neighbours(held, au.frame(), view);
            if (!neighbours.isEmpty()) {
                work.add(() -> filter(picture, neighbours, limit(noise, qp.getAsDouble())));
            }
        }
        return work;
    }

    private static int limit(double noise, double qp) {
        double step = StrictMath.pow(2, (qp - 4) / 6);
        return (int) Math.min(Task.FilterTemporally.MAX_LIMIT, Math.min(LIMIT_IN_STEPS * step, LIMIT_IN_NOISE * noise));
    }

    /** By distance. They end at a cut, and where a fade would shift the picture's brightness. */
    private Map<Integer, Texture> neighbours(Map<Integer, SourceAu> held, int frame, int view) {
        Map<Integer, Texture> neighbours = new TreeMap<>();
        for (int distance = -reach; distance <= reach; distance++) {
            SourceAu other = held.get(frame + distance);
            if (distance != 0
                    && other != null
                    && !history.hasCutBetween(frame, other.frame())
                    && history.fade(frame, other.frame()).strength() < Fade.VISIBLE) {
                neighbours.put(distance, other.views().get(view).original);
            }
        }
        return neighbours;
    }

    private void filter(SourcePicture picture, Map<Integer, Texture> others, int limit) {
        if (picture.meanLog2Importance() < LEAST_LOG2_IMPORTANCE) {
            return;
        }
        List<Task.FilterTemporally.Neighbour> neighbours = new ArrayList<>();
        others.forEach((distance, other) ->
                neighbours.add(new Task.FilterTemporally.Neighbour(other.exact(), fields.take(), (int)
                        (NEAREST_WEIGHT * StrictMath.pow(WEIGHT_PER_PICTURE, Math.abs(distance) - 1)))));
        search(picture.original, List.copyOf(others.values()), neighbours);

        int[] limits = new int[picture.importance.length];
        Arrays.fill(limits, limit);
        PackedFrame result = results.take();
        analyzer.run(new Task.FilterTemporally(picture.original.exact(), neighbours, limits, result));
        picture.filtered = frames.take();
        result.unpack(picture.filtered.exact());
        picture.filtered.round(dsp);
        results.give(result);
        neighbours.forEach(neighbour -> fields.give(neighbour.vectors()));
    }

    private void search(Texture picture, List<Texture> others, List<Task.FilterTemporally.Neighbour> neighbours) {
        Pyramid current = load(picture);
        List<Task.Search> searches = IntStream.range(0, others.size())
                .mapToObj(i -> new Task.Search(
                        current,
                        load(others.get(i)),
                        AnalysisPlan.NEAR,
                        null,
                        neighbours.get(i).vectors()))
                .toList();
        analyzer.run(List.<Task>copyOf(searches));
        searches.forEach(search -> search.reference().release());
        current.release();
    }

    private Pyramid load(Texture texture) {
        Frame picture = texture.rounded();
        return analyzer.load(picture.plane(0), picture.width(), picture.height());
    }

    void recycle(SourceAu au) {
        for (SourcePicture picture : au.views()) {
            if (picture.filtered != null) {
                frames.give(picture.filtered);
                picture.filtered = null;
            }
        }
    }
}
