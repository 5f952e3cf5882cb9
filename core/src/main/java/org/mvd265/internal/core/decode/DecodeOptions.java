package org.mvd265.internal.core.decode;

import java.util.Set;

/**
 * How to decode.
 *
 * @param layers the nuh_layer_id values to output; none stands for all
 * @param threads how many pictures are decoded at once; with one, the caller's thread does it all
 * @param vectorised false for the scalar kernels
 * @param checkHashes whether a picture that differs from its hash counts as damaged
 * @param maxBytes the most memory that pictures may take
 */
public record DecodeOptions(Set<Integer> layers, int threads, boolean vectorised, boolean checkHashes, long maxBytes) {
    /** Leaves room for the copies that are handed out, and for the collector. */
    private static final double HEAP_SHARE = 0.8;

    public DecodeOptions(Set<Integer> layers, int threads, boolean vectorised, boolean checkHashes) {
        this(layers, threads, vectorised, checkHashes, (long)
                (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
    }

    boolean outputs(ParsedPicture coded) {
        return coded.header.picOutputFlag && (layers.isEmpty() || layers.contains(coded.layerId()));
    }

    /** Every layer, on every processor. */
    public static DecodeOptions defaults() {
        return new DecodeOptions(Set.of(), Runtime.getRuntime().availableProcessors(), true, true);
    }
}
