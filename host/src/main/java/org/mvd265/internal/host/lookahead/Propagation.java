package org.mvd265.internal.host.lookahead;

import static org.mvd265.internal.host.lookahead.SourcePicture.LOG2_BLOCK;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.host.schedule.Job;

/**
 * Works out how much of each block's coding error other pictures and views will inherit.
 *
 * <p>A block that its reference predicts to well within a quantiser step is skipped, and keeps all of the reference's
 * error. One that is predicted badly is coded anew, and keeps none.
 */
final class Propagation {
    /** The mean absolute prediction error, in quantiser steps, at which half of the error is inherited. */
    private static final double HALF_INHERITED = 0.45;

    /** The base view lies between the others, so more of the rendered views are made from it. */
    private static final double BASE_VIEW_WEIGHT = 2;

    /** An important block is quantised more finely, so it is coded anew sooner; this is by how much. */
    private static final double TIGHTENING = 0.45;

    /** Scales a block's squared error to that at which its residual begins to take bits. */
    private static final double CODED_SHARE = 0.25;

    /** The cost of a block that is skipped. */
    private static final double LEAST_COST = 0.002;

    private static final int USUAL_INTRA_SAD = 6 << 2 * LOG2_BLOCK;

    private static final int BLOCK = 1 << LOG2_BLOCK;
    private static final int MAX_FIELDS = 3;

    private final VectorField[] fields = new VectorField[MAX_FIELDS];
    private final @Nullable SourcePicture[] references = new SourcePicture[MAX_FIELDS];
    /** The place of each reference among the lookahead's costs; -1 for the base view, which has none. */
    private final int[] links = new int[MAX_FIELDS];

    private final double[] shares = new double[MAX_FIELDS];

    private int count;

    private Propagation() {}

    /**
     * Starts the jobs that set the importance in every picture of a window. Jobs that touch
     * the same picture follow each other, since a sum of floats depends on its order.
     */
    static <W> void start(AnalysisStage<W> jobs, LookaheadWindow weighed, DoubleSupplier qp) {
        List<PlannedInstant> window = weighed.instants();
        Map<Integer, Instant> byFrame = new HashMap<>();
        window.forEach(instant -> byFrame.put(instant.plan().frame(), instant.source()));
        Job<W> first = jobs.afterAll(
                () -> window.forEach(instant -> reset(instant.source().views())));
        Map<SourcePicture, Job<W>> latest = new IdentityHashMap<>();
        BiConsumer<List<SourcePicture>, Runnable> inTurn = (touched, work) -> {
            List<Job<W>> after = touched.stream()
                    .map(picture -> latest.getOrDefault(picture, first))
                    .toList();
            Job<W> job = jobs.onHost(after, work);
            touched.forEach(picture -> latest.put(picture, job));
        };

        for (int i = window.size() - 1; i >= 0; i--) {
            Instant instant = window.get(i).source();
            if (instant.frame() == weighed.openFrame()) {
                inTurn.accept(instant.views(), () -> mirror(instant.views()));
            }
            for (int view = instant.views().size() - 1; view >= 0; view--) {
                SourcePicture picture = instant.views().get(view);
                Propagation step = new Propagation();
                step.findReferences(instant, view, byFrame);
                inTurn.accept(
                        step.touched(picture),
                        () -> step.passOn(picture, HALF_INHERITED * StrictMath.pow(2, (qp.getAsDouble() - 4) / 6)));
            }
        }
    }

    private List<SourcePicture> touched(SourcePicture picture) {
        return Stream.concat(Stream.of(picture), Arrays.stream(references).filter(Objects::nonNull))
                .toList();
    }

    private static void reset(List<SourcePicture> views) {
        for (int view = 0; view < views.size(); view++) {
            SourcePicture picture = views.get(view);
            for (int i = 0; i < picture.importance.length; i++) {
                picture.importance[i] = ownWeight(view, views.size()) * picture.weights[i];
            }
        }
    }

    private static float ownWeight(int view, int viewCount) {
        return view == 0 && viewCount > 2 ? (float) BASE_VIEW_WEIGHT : 1;
    }

    private static void mirror(List<SourcePicture> views) {
        for (int view = 0; view < views.size(); view++) {
            float[] importance = views.get(view).importance;
            for (int i = 0; i < importance.length; i++) {
                importance[i] += importance[i] - ownWeight(view, views.size()) * views.get(view).weights[i];
            }
        }
    }

    private void findReferences(Instant instant, int view, Map<Integer, Instant> byFrame) {
        instant.views().get(view).fields.forEach((distance, field) -> {
            Instant reference = byFrame.get(instant.frame() + distance);
            fields[count] = field;
            links[count] = distance == 0 ? -1 : distance < 0 ? 0 : 1;

            references[count++] = reference == null ? null : reference.views().get(distance == 0 ? 0 : view);
        });
    }

    private void passOn(SourcePicture picture, double tolerance) {
        picture.novelty = 0;
        picture.cost = 0;
        for (int row = 0; row < picture.rows; row++) {
            for (int column = 0; column < picture.columns; column++) {
                passOn(picture, column * BLOCK, row * BLOCK, tolerance);
            }
        }
    }

    private void passOn(SourcePicture picture, int x, int y, double tolerance) {
        double importance = picture.importance[(y >> LOG2_BLOCK) * picture.columns + (x >> LOG2_BLOCK)];
        LookaheadCosts costs = picture.costs;
        double unit = 1 / (BLOCK * BLOCK * tolerance);
        double least = (costs == null ? LookaheadCosts.NONE : costs.sad(LookaheadCosts.BOTH, x, y)) * unit;
        double total = 0;
        for (int i = 0; i < count; i++) {
            double error = (costs == null || links[i] < 0 ? fields[i].sad(LOG2_BLOCK, x, y) : costs.sad(links[i], x, y))
                    * unit;
            double squared = (error + 0.1) * (error + 0.1);
            least = Math.min(least, error);
            shares[i] = 1 / (squared * squared);
            total += shares[i];
        }
        // With no costs, an intra block is taken to be as hard as a middling one.
        double intra = (costs == null ? USUAL_INTRA_SAD : costs.sad(LookaheadCosts.INTRA, x, y)) * unit;
        double residual = count == 0 || costs != null ? Math.min(least, intra) : least;
        picture.cost += LEAST_COST + StrictMath.log1p(residual * residual * importance * CODED_SHARE);
        double strictness = 1 + TIGHTENING * (Math.sqrt(importance) - 1);
        double inherited = importance / (1 + least * least * strictness);
        if (costs != null) {
            // Intra prediction takes nothing from the references.
            double rival = least / ((costs.sad(LookaheadCosts.INTRA, x, y) + BLOCK * BLOCK) * unit);
            inherited /= 1 + rival * rival * rival * rival;
        }
        picture.novelty += (1 - inherited / importance) / picture.importance.length;
        for (int i = 0; i < count; i++) {
            SourcePicture reference = references[i];
            if (reference != null) {
                int mv = fields[i].mv(LOG2_BLOCK, x, y);
                spread(reference, x + Mv.x(mv), y + Mv.y(mv), inherited * shares[i] / total);
            }
        }
    }

    /** Adds an amount to the four blocks under a displaced block, by overlap. */
    private static void spread(SourcePicture reference, int x, int y, double amount) {
        for (int i = 0; i < 4; i++) {
            int column = (x >> LOG2_BLOCK) + (i & 1);
            int row = (y >> LOG2_BLOCK) + (i >> 1);
            if (column >= 0 && column < reference.columns && row >= 0 && row < reference.rows) {
                int overlap = (BLOCK - Math.abs(x - column * BLOCK)) * (BLOCK - Math.abs(y - row * BLOCK));
                reference.importance[row * reference.columns + column] += (float) (amount * overlap / (BLOCK * BLOCK));
            }
        }
    }
}
