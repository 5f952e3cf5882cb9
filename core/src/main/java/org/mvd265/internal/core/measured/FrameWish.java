package org.mvd265.internal.core.measured;

import static org.mvd265.internal.core.measured.SymbolPlane.HOLE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mvd265.api.media.Measurements;

/** The encoder's choices for one frame: its palette, its model, and what each sample may become within the bound. */
final class FrameWish implements FrameCoder.Wish {
    /** A palette pays while each of its keys serves so many samples. A small one always does. */
    private static final int SAMPLES_PER_KEY = 4;

    private static final int SMALL_PALETTE = 256;
    private static final int MEMO_BITS = 12;
    private static final int ROWS_PER_PROBE = 8;

    final FrameShape shape;

    private final float[] values;
    private final Keys keys;
    private final Bound bound;
    private final int[] palette;

    /** The answers for recent keys, by their hash. */
    private final int[] memoKeys = new int[1 << MEMO_BITS];

    private final int[] memoLowest = new int[1 << MEMO_BITS];
    private final int[] memoHighest = new int[1 << MEMO_BITS];

    /** It keeps what it can of an earlier palette, so that a surface that stays keeps its symbol. */
    FrameWish(Measurements frame, Keys keys, Bound bound, int[] earlier) {
        values = frame.values();
        this.keys = keys;
        this.bound = bound;
        int[] cover = cover(earlier);
        boolean pays = cover.length <= Math.max(SMALL_PALETTE, values.length / SAMPLES_PER_KEY);
        palette = pays ? cover : new int[0];
        shape = new FrameShape(frame.width(), frame.height(), keys, pays, MeasurementSei.VERSION);
        Arrays.fill(memoKeys, HOLE);
        Arrays.fill(memoLowest, HOLE);
        Arrays.fill(memoHighest, HOLE);
    }

    /** Keys among which every sample finds one within the bound. */
    private int[] cover(int[] earlier) {

        boolean[] used = new boolean[earlier.length];
        IntStream.Builder uncovered = IntStream.builder();
        Arrays.fill(memoKeys, HOLE);
        for (float value : values) {
            int key = keys.of(value);
            if (key != HOLE && memoKeys[slot(key)] != key) {
                memoKeys[slot(key)] = key;
                int above = Palette.ceiling(earlier, key);
                if (above < earlier.length && bound.allows(keys, key, earlier[above])) {
                    used[above] = true;
                } else if (above > 0 && bound.allows(keys, key, earlier[above - 1])) {
                    used[above - 1] = true;
                } else {
                    uncovered.add(key);
                }
            }
        }
        IntStream kept = IntStream.range(0, used.length).filter(i -> used[i]).map(i -> earlier[i]);
        return IntStream.concat(kept, fewest(uncovered.build().sorted().toArray()))
                .sorted()
                .toArray();
    }

    /** Of keys in rising order, those that stand for them all. */
    private IntStream fewest(int[] sorted) {
        IntStream.Builder chosen = IntStream.builder();
        for (int next = 0; next < sorted.length; ) {
            int first = sorted[next];
            while (next < sorted.length && bound.allows(keys, first, sorted[next])) {
                next++;
            }
            int key = sorted[next - 1];
            chosen.add(key);
            while (next < sorted.length && bound.allows(keys, sorted[next], key)) {
                next++;
            }
        }
        return chosen.build();
    }

    @Override
    public int[] palette() {
        return palette;
    }

    /** Whether most samples differ from the one to their left. */
    @Override
    public boolean hasSlopes() {
        Leeway row = new Leeway(shape.width());
        long pairs = 0;
        long level = 0;
        for (int y = 0; y < shape.height(); y += ROWS_PER_PROBE) {
            fill(row, y);
            for (int x = 1; x < shape.width(); x++) {
                pairs += row.lowest[x] == HOLE ? 0 : 1;
                level += row.lowest[x] != HOLE && row.allows(x, row.lowest[x - 1]) ? 1 : 0;
            }
        }

        return 2 * level < pairs;
    }

    @Override
    public void fill(Leeway leeway, int y) {
        for (int x = 0, at = y * shape.width(); x < shape.width(); x++, at++) {
            int key = keys.of(values[at]);
            if (key == HOLE || !shape.hasPalette()) {
                leeway.lowest[x] = key;
                leeway.highest[x] = key;
            } else {
                int slot = slot(key);
                if (memoKeys[slot] != key) {
                    look(slot, key);
                }
                leeway.lowest[x] = memoLowest[slot];
                leeway.highest[x] = memoHighest[slot];
            }
        }
    }

    private void look(int slot, int key) {
        int lowest = Palette.ceiling(palette, key);
        int highest = lowest - 1;
        while (lowest > 0 && bound.allows(keys, key, palette[lowest - 1])) {
            lowest--;
        }
        while (highest + 1 < palette.length && bound.allows(keys, key, palette[highest + 1])) {
            highest++;
        }
        memoKeys[slot] = key;
        memoLowest[slot] = lowest;
        memoHighest[slot] = highest;
    }

    private static int slot(int key) {
        return key * 0x9e3779b1 >>> Integer.SIZE - MEMO_BITS;
    }
}
