package org.mvd265.internal.host.lookahead;

import java.util.Arrays;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.memory.Pool;

/** Compares pictures with the ones before them. Any number of threads may use it at once. */
final class ChangeMeter {
    private static final int BLOCK = 16;

    private final Analyzer analyzer;
    private final Pool<Frame> frames;
    private final Pool<Scratch> scratches;

    /** A copy, since a picture may be coded and its memory reused before the next one comes. */
    record Kept(Frame frame, Pyramid pyramid) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Scratch(FadeMeter fades, int[] sads) {}

    ChangeMeter(Analyzer analyzer, int width, int height) {
        this.analyzer = analyzer;
        frames = new Pool<>(() -> Frame.texture(width, height));
        scratches = new Pool<>(() -> new Scratch(
                new FadeMeter(width, height), new int[Math.max(1, width / BLOCK) * Math.max(1, height / BLOCK)]));
    }

    Kept keep(Frame texture) {
        Frame copy = frames.take();
        SourcePicture.pad(texture, copy);
        return new Kept(copy, analyzer.load(copy.plane(0), copy.width(), copy.height()));
    }

    void release(Kept picture) {
        picture.pyramid.release();
        frames.give(picture.frame);
    }

    /** Leaves the motion between the two in {@code field}. */
    Change measure(Kept current, Kept before, VectorField field) {
        Scratch own = scratches.take();
        analyzer.run(new Task.Search(current.pyramid, before.pyramid, AnalysisPlan.NEAR, null, field));
        int columns = Math.max(1, field.width / BLOCK);
        Arrays.setAll(own.sads, i -> field.sad(4, i % columns * BLOCK, i / columns * BLOCK));
        Arrays.sort(own.sads);
        Change change = new Change(
                meanError(field),
                quantile(own.sads, 0.25),
                quantile(own.sads, 0.5),
                own.fades.measure(current.frame, before.frame, field));
        scratches.give(own);
        return change;
    }

    private static double meanError(VectorField field) {
        long sum = 0;
        for (int y = 0; y < field.height; y += 32) {
            for (int x = 0; x < field.width; x += 32) {
                sum += field.sad(5, x, y);
            }
        }
        return (double) sum / (field.width * field.height);
    }

    /** Bars and burnt-out sky match exactly, and say nothing of the noise elsewhere, so they are left out. */
    private static double quantile(int[] sorted, double share) {
        int still = 0;
        while (still < sorted.length / 2 && sorted[still] == 0) {
            still++;
        }
        return (double) sorted[still + (int) (share * (sorted.length - still))] / (BLOCK * BLOCK);
    }
}
