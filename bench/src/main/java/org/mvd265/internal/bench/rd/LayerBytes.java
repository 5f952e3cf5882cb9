package org.mvd265.internal.bench.rd;

import java.util.Arrays;
import java.util.List;

/** Shares the bytes of an Annex B stream among its layers. */
final class LayerBytes {
    private static final int SUFFIX_SEI = 40;

    private LayerBytes() {}

    /** Picture hashes are left out, since only some encoders write them. */
    static List<Long> of(byte[] stream, int layers) {
        long[] bytes = new long[layers];
        int start = nextUnit(stream, 0);
        while (start < stream.length) {
            int end = nextUnit(stream, start + 3);
            int layer = (stream[start + 3] & 1) << 5 | (stream[start + 4] & 255) >> 3;
            if (stream[start + 3] >> 1 != SUFFIX_SEI) {
                bytes[Math.min(layer, layers - 1)] += end - start;
            }
            start = end;
        }
        return Arrays.stream(bytes).boxed().toList();
    }

    private static int nextUnit(byte[] stream, int from) {
        for (int i = from; i + 4 < stream.length; i++) {
            if (stream[i] == 0 && stream[i + 1] == 0 && stream[i + 2] == 1) {
                return i;
            }
        }
        return stream.length;
    }
}
