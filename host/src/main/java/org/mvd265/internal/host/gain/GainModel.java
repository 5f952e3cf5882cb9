package org.mvd265.internal.host.gain;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * Predicts log2 of the bits that a step saves per microsecond, as a weighted sum of the features.
 *
 * <p>The time was measured when the model was fitted. Nothing is timed in an encode, so its output stays the same on
 * every machine.
 */
public final class GainModel {
    /** The kinds of picture that have rows of their own. */
    public static final List<String> KINDS = List.of("texture", "depth", "intra-texture", "intra-depth");

    public static final int ROWS = Step.values().length * KINDS.size();

    private final float[][] weights = new float[ROWS][Feature.COUNT];

    /** Reads lines of step, kind and one weight per feature. A step without a line is always taken. */
    public GainModel(String table) {
        for (float[] row : weights) {
            row[Feature.ONE.ordinal()] = Float.POSITIVE_INFINITY;
        }
        table.lines().filter(line -> !line.startsWith("#")).forEach(line -> {
            String[] words = line.split(" ", -1);
            float[] row = weights[Step.valueOf(words[0]).ordinal() * KINDS.size() + KINDS.indexOf(words[1])];
            for (int i = 0; i < row.length; i++) {
                row[i] = Float.parseFloat(words[2 + i]);
            }
        });
    }

    /** The model that the presets use. */
    public static GainModel standard() {
        try (InputStream in = Objects.requireNonNull(GainModel.class.getResourceAsStream("gains.txt"))) {
            return new GainModel(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static int row(Step step, boolean depth, boolean intraSlice) {
        return step.ordinal() * 4 + (depth ? 1 : 0) + (intraSlice ? 2 : 0);
    }

    public static String name(int row) {
        return Step.values()[row / KINDS.size()] + " " + KINDS.get(row % KINDS.size());
    }

    public float predict(int row, float[] features) {
        float[] own = weights[row];
        float sum = 0;
        for (int i = 0; i < own.length; i++) {
            sum += own[i] * features[i];
        }
        return sum;
    }
}
