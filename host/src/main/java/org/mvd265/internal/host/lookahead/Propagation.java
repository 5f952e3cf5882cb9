package org.mvd265.internal.host.lookahead;

import static org.mvd265.internal.host.lookahead.SourcePicture.LOG2_BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** About how far an intra block's samples lie from those that predict them. */
    private static final int INTRA_REACH = 4;

    private static final int BLOCK = 1 << LOG2_BLOCK;
    static final int MAX_FIELDS = 3;

    private final VectorField[] fields = new VectorField[MAX_FIELDS];
    /** The place of each reference among the lookahead's costs; -1 for the base view, which has none. */
    private final int[] links = new int[MAX_FIELDS];

    private final double[] shares = new double[MAX_FIELDS];

    private int count;

    private final SourcePicture picture;
    private final float ownWeight;

    /** Those that predict from this picture. A sum of floats depends on its order, so theirs is fixed. */
    private final List<Heir> laterHeirs = new ArrayList<>();

    private final List<Heir> viewHeirs = new ArrayList<>();

    /** A picture, and the number of its field that points to the reference. */
    private record Heir(Propagation step, int field) {}

    private Propagation(SourceAu au, int view) {
        picture = au.views().get(view);
        ownWeight = view == 0 && au.views().size() > 2 ? (float) BASE_VIEW_WEIGHT : 1;
    }

    /**
     * Starts the jobs that set the importance in every picture of a window. Each gathers from its heirs, so only the
     * temporal layers wait for each other.
     */
    static <W> void start(AnalysisStage<W> jobs, LookaheadWindow weighed, DoubleSupplier qp) {
        List<PlannedAu> window = weighed.aus();
        Map<Integer, List<Propagation>> byFrame = new HashMap<>();
        window.forEach(au -> byFrame.put(au.plan().frame(), stepsOf(au.source())));
        Job<W> analysed = jobs.afterAll(() -> {});
        Map<Propagation, Job<W>> started = new IdentityHashMap<>();
        for (int i = window.size() - 1; i >= 0; i--) {
            int frame = window.get(i).plan().frame();
            List<Propagation> views = Objects.requireNonNull(byFrame.get(frame));
            for (int view = views.size() - 1; view >= 0; view--) {
                Propagation step = views.get(view);
                step.findReferences(frame, view, byFrame);
                List<Job<W>> after = new ArrayList<>(List.of(analysed));
                Stream.concat(step.laterHeirs.stream(), step.viewHeirs.stream())
                        .forEach(heir -> after.add(Objects.requireNonNull(started.get(heir.step))));
                started.put(step, jobs.onHost(after, () -> step.run(frame == weighed.openFrame(), qp.getAsDouble())));
            }
        }
    }

    private static List<Propagation> stepsOf(SourceAu au) {
        return IntStream.range(0, au.views().size())
                .mapToObj(view -> new Propagation(au, view))
                .toList();
    }

    private void findReferences(int frame, int view, Map<Integer, List<Propagation>> byFrame) {
        picture.fields.forEach((distance, field) -> {
            List<Propagation> reference = byFrame.get(frame + distance);
            if (reference != null) {
                (distance == 0 ? reference.get(0).viewHeirs : reference.get(view).laterHeirs)
                        .add(new Heir(this, count));
            }
            fields[count] = field;
            links[count++] = distance == 0 ? -1 : distance < 0 ? 0 : 1;
        });
    }

    /** The future of an open picture is unknown, and taken to be like its past. */
    private void run(boolean open, double qp) {
        float[] importance = picture.importance;
        for (int i = 0; i < importance.length; i++) {
            importance[i] = ownWeight * picture.weights[i];
        }
        laterHeirs.forEach(this::gather);
        for (int i = 0; open && i < importance.length; i++) {
            importance[i] += importance[i] - ownWeight * picture.weights[i];
        }
        viewHeirs.forEach(this::gather);
        passOn(HALF_INHERITED * StrictMath.pow(2, (qp - 4) / 6));
    }

    private void gather(Heir heir) {
        VectorField field = heir.step.fields[heir.field];
        float[] amounts = heir.step.picture.inherited[heir.field];
        for (int y = 0, block = 0; y < picture.rows * BLOCK; y += BLOCK) {
            for (int x = 0; x < picture.columns * BLOCK; x += BLOCK, block++) {
                int mv = field.mv(LOG2_BLOCK, x, y);
                spread(picture, x + Mv.x(mv), y + Mv.y(mv), amounts[block]);
            }
        }
    }

    private void passOn(double tolerance) {
        picture.novelty = 0;
        Arrays.fill(picture.errorCounts, 0);
        for (int row = 0; row < picture.rows; row++) {
            for (int column = 0; column < picture.columns; column++) {
                picture.errorCounts[RateCurve.bin(passOn(column * BLOCK, row * BLOCK, tolerance))]++;
            }
        }
    }

    /** Returns the block's squared error beside that at which a residual begins to take bits. */
    private double passOn(int x, int y, double tolerance) {
        int block = (y >> LOG2_BLOCK) * picture.columns + (x >> LOG2_BLOCK);
        double importance = picture.importance[block];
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
        double residual = least;
        if (costs != null || count == 0) {
            residual = Math.min(least, (costs == null ? intraSad(x, y) : costs.sad(LookaheadCosts.INTRA, x, y)) * unit);
        }
        double strictness = 1 + TIGHTENING * (Math.sqrt(importance) - 1);
        double inherited = importance / (1 + least * least * strictness);
        if (costs != null) {
            // Intra prediction takes nothing from the references.
            double rival = least / ((costs.sad(LookaheadCosts.INTRA, x, y) + BLOCK * BLOCK) * unit);
            inherited /= 1 + rival * rival * rival * rival;
        }
        picture.novelty += (1 - inherited / importance) / picture.importance.length;
        for (int i = 0; i < count; i++) {
            picture.inherited[i][block] = (float) (inherited * shares[i] / total);
        }
        return residual * residual * importance * CODED_SHARE;
    }

    /** Stands in for the lookahead's cost: the differences over a few samples, in the smoother direction. */
    private int intraSad(int x, int y) {
        byte[] luma = picture.texture.plane(0);
        int width = picture.texture.width();
        int horizontal = 0;
        int vertical = 0;
        for (int i = 0; i < BLOCK; i++) {
            int column = Math.min(x + 5 * i % BLOCK, width - 1 - INTRA_REACH);
            int at = Math.min(y + i, picture.texture.height() - 1 - INTRA_REACH) * width + column;
            horizontal += Math.abs((luma[at] & 0xff) - (luma[at + INTRA_REACH] & 0xff));
            vertical += Math.abs((luma[at] & 0xff) - (luma[at + INTRA_REACH * width] & 0xff));
        }
        return BLOCK * Math.min(horizontal, vertical);
    }

    /** Adds an amount to the four blocks under a displaced block, by overlap. */
    private static void spread(SourcePicture reference, int x, int y, double amount) {
        int column = x >> LOG2_BLOCK;
        int row = y >> LOG2_BLOCK;
        int right = x & (BLOCK - 1);
        int below = y & (BLOCK - 1);
        add(reference, column, row, amount * ((BLOCK - right) * (BLOCK - below)));
        if ((right | below) != 0) {
            add(reference, column + 1, row, amount * (right * (BLOCK - below)));
            add(reference, column, row + 1, amount * ((BLOCK - right) * below));
            add(reference, column + 1, row + 1, amount * (right * below));
        }
    }

    private static void add(SourcePicture reference, int column, int row, double amountTimesArea) {
        if ((column | row) >= 0 && column < reference.columns && row < reference.rows) {
            reference.importance[row * reference.columns + column] += (float) (amountTimesArea / (BLOCK * BLOCK));
        }
    }
}
