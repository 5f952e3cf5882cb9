package org.mvd265.api.decode;

import java.util.Set;
import org.mvd265.internal.core.decode.DecodeOptions;

/** How to decode. Immutable: each method returns changed settings. None of them changes a sample. */
public final class DecoderSettings {
    private static final int MAX_LAYER = 62;
    private static final int MAX_THREADS = 1024;

    final DecodeOptions options;
    final int firstFrame;

    private DecoderSettings(DecodeOptions options, int firstFrame) {
        this.firstFrame = firstFrame;
        this.options = options;
    }

    /** Every layer, on every processor, with picture hashes checked. */
    public static DecoderSettings defaults() {
        return new DecoderSettings(DecodeOptions.defaults(), 0);
    }

    /** Outputs only these layers, and decodes only them and the layers that they predict from. None stands for all. */
    public DecoderSettings withLayers(Set<Integer> layers) {
        layers.forEach(layer -> check("layer", layer, 0, MAX_LAYER));
        return with(Set.copyOf(layers), options.threads(), options.vectorised(), options.checkHashes());
    }

    /** With one thread, all work is done within {@link Decoder#next}. */
    public DecoderSettings withThreads(int threads) {
        check("the number of threads", threads, 1, MAX_THREADS);
        return with(options.layers(), threads, options.vectorised(), options.checkHashes());
    }

    /** Whether to use the Vector API where the module jdk.incubator.vector is loaded; else the scalar kernels. */
    public DecoderSettings withVectors(boolean vectors) {
        return with(options.layers(), options.threads(), vectors, options.checkHashes());
    }

    /** Whether a picture that differs from the hash that the stream gives for it counts as damaged. */
    public DecoderSettings withHashCheck(boolean check) {
        return with(options.layers(), options.threads(), options.vectorised(), check);
    }

    /**
     * Starts at a frame, counted in output order from 0. Before the random access point that it needs, only headers
     * are read.
     */
    public DecoderSettings withFirstFrame(int frame) {
        check("the first frame", frame, 0, Integer.MAX_VALUE);
        return new DecoderSettings(options, frame);
    }

    private DecoderSettings with(Set<Integer> layers, int threads, boolean vectorised, boolean checkHashes) {
        return new DecoderSettings(new DecodeOptions(layers, threads, vectorised, checkHashes), firstFrame);
    }

    private static void check(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(name + " " + value + " is outside " + min + " to " + max);
        }
    }
}
