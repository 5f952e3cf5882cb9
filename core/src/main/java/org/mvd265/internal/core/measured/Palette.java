package org.mvd265.internal.core.measured;

import java.util.Arrays;
import org.mvd265.internal.core.bitstream.BitstreamException;

/** The keys that a frame uses, in rising order, whose places are its symbols. Coded against the frame before. */
final class Palette {
    private static final int COUNT = 0;
    private static final int GAPS = Odds.NUMBER_CONTEXTS;
    private static final int KEPT = 2 * Odds.NUMBER_CONTEXTS;

    private final Odds odds = new Odds(KEPT + 2);
    private int[] keys = new int[0];

    int[] keys() {
        return keys;
    }

    /** Becomes the wanted one, or what a reader finds, which may add so many keys at most. */
    void code(RangeCoder coder, int[] wanted, int mostAdded) {
        int[] old = keys;
        int[] kept = codeKept(coder, wanted);
        int[] added = Arrays.stream(wanted)
                .filter(key -> Arrays.binarySearch(old, key) < 0)
                .toArray();
        long count = odds.number(coder, COUNT, added.length);
        BitstreamException.check(kept.length + count <= mostAdded, "the depth measurements list too many values");
        keys = Arrays.copyOf(kept, kept.length + (int) count);
        long last = SymbolPlane.HOLE;
        for (int i = 0; i < count; i++) {
            last += 1 + odds.number(coder, GAPS, i < added.length ? added[i] - last - 1 : 0);
            keys[kept.length + i] = (int) last;
        }
        Arrays.sort(keys);
    }

    private int[] codeKept(RangeCoder coder, int[] wanted) {
        int[] kept = new int[keys.length];
        int count = 0;
        boolean stays = true;
        for (int key : keys) {
            stays = odds.flag(coder, KEPT + (stays ? 1 : 0), Arrays.binarySearch(wanted, key) >= 0);
            if (stays) {
                kept[count++] = key;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    /** The place of the first key that is at least as large as one, or the number of keys. */
    static int ceiling(int[] keys, int key) {
        int place = Arrays.binarySearch(keys, key);
        return place < 0 ? -place - 1 : place;
    }
}
