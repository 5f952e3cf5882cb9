package org.mvd265.internal.host.search.samplewise;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.tuning.DepthGoal;

/**
 * What it costs to show one depth level as another, in the unit of {@link BinCounter}. Tables are
 * indexed by {@code source << 8 | shown}. Immutable, and shared by all threads.
 */
public final class SampleCosts {
    /** In a table: this level must not be shown. */
    public static final char FORBIDDEN = Character.MAX_VALUE;

    /** Without a bound, a lost or an invented hole counts as an error of this many levels. */
    private static final int HOLE_ERROR = 56;

    private static final double LAMBDA_FACTOR = 0.57;

    /** Within a bound, the bits that the largest error costs: samples near their source predict others better. */
    private static final double BITS_AT_BOUND = 0.1;

    private static final Map<Key, SampleCosts> MADE = new ConcurrentHashMap<>();

    public final char[] errors = new char[1 << 16];

    /** For coding units that bypass the quantiser, and for the others. */
    public final SampleQuantiser exact;

    public final SampleQuantiser stepped;

    private record Key(DepthGoal goal, int qp) {}

    private SampleCosts(DepthGoal goal, int qp) {
        int maxError = goal.maxError();
        double lambda = LAMBDA_FACTOR * StrictMath.pow(2, (qp - 12) / 3.0);
        for (int i = 0; i < errors.length; i++) {
            int error = Math.abs((i >> 8) - (i & 255));
            boolean changesHole = goal.holes() && (i >> 8 == 0) != ((i & 255) == 0);
            if (maxError < 0) {
                errors[i] = inBits(square(changesHole ? HOLE_ERROR : error) / lambda);
            } else if (changesHole || error > maxError) {
                errors[i] = FORBIDDEN;
            } else {
                errors[i] = inBits(BITS_AT_BOUND * square(error) / square(Math.max(1, maxError)));
            }
        }
        exact = new SampleQuantiser(errors, SampleQuantiser.UNIT_STEP);
        stepped = new SampleQuantiser(errors, Quantization.levelScale(qp));
    }

    /** Without a bound, errors are priced by the QP. */
    public static SampleCosts of(DepthGoal goal, int qp) {
        return MADE.computeIfAbsent(new Key(goal, qp), key -> new SampleCosts(goal, qp));
    }

    private static double square(int value) {
        return (double) value * value;
    }

    private static char inBits(double bits) {
        return (char) Math.min(FORBIDDEN - 1, Math.round(bits * BinCounter.ONE_BIT));
    }
}
