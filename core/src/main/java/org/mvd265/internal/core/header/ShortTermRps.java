package org.mvd265.internal.core.header;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** st_ref_pic_set(): the earlier pictures that stay in the buffer, as differences of picture order count. */
public final class ShortTermRps {
    private static final int MAX_PICTURES = 16;
    private static final int MAX_DELTA_MINUS1 = (1 << 15) - 1;

    /** The negative differences, nearest first, then the positive ones, nearest first. */
    private int[] deltaPocs = new int[0];

    /** Bit i is set if the current picture may predict from entry i. */
    private long used;

    private boolean interRefPicSetPredictionFlag;
    private int deltaIdxMinus1;
    private int deltaRps = 1;

    /**
     * A set from POC differences in any order.
     *
     * @param usedDeltaPocs what the current picture may predict from
     * @param keptDeltaPocs what later pictures need; may repeat the former
     */
    public static ShortTermRps of(int[] usedDeltaPocs, int[] keptDeltaPocs) {
        SortedMap<Integer, Boolean> entries = newEntries();
        Arrays.stream(keptDeltaPocs).forEach(delta -> entries.put(delta, false));
        Arrays.stream(usedDeltaPocs).forEach(delta -> entries.put(delta, true));
        ShortTermRps rps = new ShortTermRps();
        rps.assign(entries);
        return rps;
    }

    public int size() {
        return deltaPocs.length;
    }

    public int deltaPoc(int i) {
        return deltaPocs[i];
    }

    public boolean usedByCurrPic(int i) {
        return (used >>> i & 1) != 0;
    }

    public int usedCount() {
        return Long.bitCount(used);
    }

    public boolean sameAs(ShortTermRps other) {
        return used == other.used && Arrays.equals(deltaPocs, other.deltaPocs);
    }

    /** The same set in the form that takes the fewest bits after {@code earlier}, in an SPS or in a slice header. */
    public ShortTermRps shortestAfter(List<ShortTermRps> earlier, boolean inSliceHeader) {
        ShortTermRps best = withPrediction(-1, 1);
        int candidates = inSliceHeader ? earlier.size() : Math.min(1, earlier.size());
        for (int idx = 0; idx < candidates && size() > 0; idx++) {
            ShortTermRps ref = earlier.get(earlier.size() - 1 - idx);
            for (int j = 0; j <= ref.size(); j++) {
                ShortTermRps other = withPrediction(idx, deltaPocs[0] - ref.deltaPocOrZero(j));
                if (other.followsFrom(ref) && other.bits(earlier, inSliceHeader) < best.bits(earlier, inSliceHeader)) {
                    best = other;
                }
            }
        }
        return best;
    }

    private ShortTermRps withPrediction(int idxMinus1, int shift) {
        ShortTermRps copy = new ShortTermRps();
        copy.deltaPocs = deltaPocs;
        copy.used = used;
        copy.interRefPicSetPredictionFlag = idxMinus1 >= 0;
        copy.deltaIdxMinus1 = Math.max(0, idxMinus1);
        copy.deltaRps = shift;
        return copy;
    }

    private boolean followsFrom(ShortTermRps ref) {
        return deltaRps != 0 && Arrays.stream(deltaPocs).allMatch(d -> d == deltaRps || ref.indexOf(d - deltaRps) >= 0);
    }

    private long bits(List<ShortTermRps> earlier, boolean inSliceHeader) {
        BitWriter out = new BitWriter();
        code(out, earlier, inSliceHeader);
        return out.position();
    }

    void code(SyntaxCoder io, List<ShortTermRps> earlier, boolean inSliceHeader) {
        interRefPicSetPredictionFlag = !earlier.isEmpty() && io.flag(interRefPicSetPredictionFlag);
        if (!interRefPicSetPredictionFlag) {
            assign(codeExplicit(io));
            return;
        }
        if (inSliceHeader) {
            deltaIdxMinus1 = io.ue("delta_idx_minus1", deltaIdxMinus1, earlier.size() - 1);
        }
        int sign = io.flag(deltaRps < 0) ? -1 : 1;
        deltaRps = sign * (io.ue("abs_delta_rps_minus1", Math.abs(deltaRps) - 1, MAX_DELTA_MINUS1) + 1);
        assign(codePredicted(io, earlier.get(earlier.size() - 1 - deltaIdxMinus1)));
    }

    private SortedMap<Integer, Boolean> codeExplicit(SyntaxCoder io) {
        int given = (int) Arrays.stream(deltaPocs).filter(delta -> delta < 0).count();
        int negative = io.ue("num_negative_pics", given, MAX_PICTURES);
        int positive = io.ue("num_positive_pics", size() - given, MAX_PICTURES - negative);
        SortedMap<Integer, Boolean> entries = newEntries();
        int distance = 0;
        for (int i = 0; i < negative + positive; i++) {
            distance = i == negative ? 0 : distance;
            distance += io.ue("delta_poc_minus1", Math.abs(deltaPocOrZero(i)) - distance - 1, MAX_DELTA_MINUS1) + 1;
            entries.put(i < negative ? -distance : distance, io.flag(usedByCurrPic(i)));
        }
        return entries;
    }

    private SortedMap<Integer, Boolean> codePredicted(SyntaxCoder io, ShortTermRps ref) {
        SortedMap<Integer, Boolean> entries = newEntries();
        for (int j = 0; j <= ref.size(); j++) {
            int delta = ref.deltaPocOrZero(j) + deltaRps;
            int at = indexOf(delta);
            boolean usedByCurrPic = io.flag(at >= 0 && usedByCurrPic(at));
            if ((usedByCurrPic || io.flag(at >= 0)) && delta != 0) {
                entries.put(delta, usedByCurrPic);
            }
        }
        return entries;
    }

    private int deltaPocOrZero(int i) {
        return i < size() ? deltaPocs[i] : 0;
    }

    private int indexOf(int delta) {
        return IntStream.range(0, size())
                .filter(i -> deltaPocs[i] == delta)
                .findFirst()
                .orElse(-1);
    }

    private static SortedMap<Integer, Boolean> newEntries() {
        return new TreeMap<>(Comparator.<Integer, Boolean>comparing(d -> d > 0).thenComparingInt(Math::abs));
    }

    private void assign(SortedMap<Integer, Boolean> entries) {
        BitstreamException.inRange("the size of a reference picture set", entries.size(), 0, MAX_PICTURES);
        deltaPocs = entries.keySet().stream().mapToInt(Integer::intValue).toArray();
        long flags = 0;
        int i = 0;
        for (boolean usedByCurrPic : entries.values()) {
            flags |= (usedByCurrPic ? 1L : 0L) << i++;
        }
        used = flags;
    }
}
