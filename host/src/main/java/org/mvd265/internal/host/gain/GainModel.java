package org.mvd265.internal.host.gain;

import static org.mvd265.internal.core.dsp.NetworkKernels.HIDDEN;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.NetworkKernels;

/**
 * Predicts log2 of the bits that a step saves per microsecond. Each kind of picture has a neural network, whose one
 * hidden layer sees the features and serves all steps.
 *
 * <p>The time was measured when the model was fitted. Nothing is timed in an encode, so its output stays the same on
 * every machine.
 */
public final class GainModel {
    public static final List<String> KINDS = List.of("texture", "depth", "intra-texture", "intra-depth");

    /** The weights into the hidden layer and out of it are whole numbers of these fractions. */
    public static final int INPUT_UNIT = 1024;

    public static final int OUTPUT_UNIT = 256;
    public static final String BIAS = "BIAS";

    private static final int HIDDEN_UNIT = Feature.UNIT * INPUT_UNIT >> NetworkKernels.SHIFT;
    private static final Map<String, GainModel> LOADED = new ConcurrentHashMap<>();

    private final Network[] networks = new Network[KINDS.size()];

    /** The weights for one kind of picture. */
    public static final class Network {
        final int[] inputs = new int[Feature.COUNT * HIDDEN];
        final int[] biases = new int[HIDDEN];

        /** By step: a weight for each hidden unit, and a bias. */
        final int[] @Nullable [] outputs = new int[Step.values().length][];

        double predict(NetworkKernels kernels, int[] hidden, Step step) {
            int[] weights = outputs[step.ordinal()];
            return weights == null
                    ? Double.POSITIVE_INFINITY
                    : (kernels.output(hidden, weights) * (1.0 / HIDDEN_UNIT) + weights[HIDDEN]) * (1.0 / OUTPUT_UNIT);
        }
    }

    /** Reads lines of a kind, a feature or step, and its weights. A step without a line is always taken. */
    public GainModel(String table) {
        Arrays.setAll(networks, kind -> new Network());
        table.lines().filter(line -> !line.startsWith("#")).forEach(this::read);
    }

    private void read(String line) {
        String[] words = line.split(" ", -1);
        Network network = networks[KINDS.indexOf(words[0])];
        int[] weights = new int[words.length - 2];
        Arrays.setAll(weights, i -> Integer.parseInt(words[2 + i]));
        if (weights.length > HIDDEN) {
            network.outputs[Step.valueOf(words[1]).ordinal()] = weights;
        } else if (words[1].equals(BIAS)) {
            Arrays.setAll(network.biases, i -> weights[i] * Feature.UNIT);
        } else {
            System.arraycopy(
                    weights, 0, network.inputs, Feature.valueOf(words[1]).ordinal() * HIDDEN, HIDDEN);
        }
    }

    /** The model that was fitted for a preset. */
    public static GainModel of(String name) {

        return LOADED.computeIfAbsent(name, GainModel::load);
    }

    private static GainModel load(String name) {
        try (InputStream in = Objects.requireNonNull(GainModel.class.getResourceAsStream(name + ".txt"))) {
            return new GainModel(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The place in {@link #KINDS}. */
    public static int kind(boolean depth, boolean intraSlice) {
        return (depth ? 1 : 0) + (intraSlice ? 2 : 0);
    }

    public Network network(int kind) {
        return networks[kind];
    }
}
