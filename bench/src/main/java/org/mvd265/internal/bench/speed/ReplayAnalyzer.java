package org.mvd265.internal.bench.speed;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;

/**
 * Stands in for an infinitely fast device: one encode records every result, and the next gets them from memory. Calls
 * are told apart by checksums of their input, since their order depends on the threads.
 */
final class ReplayAnalyzer implements Analyzer {
    private final Map<List<Object>, int[][]> results;
    private final @Nullable Analyzer source;

    private record Known(
            long checksum, int width, int height, @Nullable Pyramid loaded) implements Pyramid {
        @Override
        public void release() {
            if (loaded != null) {
                loaded.release();
            }
        }
    }

    /** Records what {@code source} finds. */
    ReplayAnalyzer(Analyzer source) {
        this(new ConcurrentHashMap<>(), source);
    }

    private ReplayAnalyzer(Map<List<Object>, int[][]> results, @Nullable Analyzer source) {
        this.results = results;
        this.source = source;
    }

    /** An analyzer that knows what has been recorded, and nothing else. */
    ReplayAnalyzer replay() {
        return new ReplayAnalyzer(results, null);
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        CRC32 low = new CRC32();
        CRC32C high = new CRC32C();
        low.update(samples, 0, width * height);
        high.update(samples, 0, width * height);
        Pyramid loaded = source == null ? null : source.load(samples, width, height);
        return new Known(high.getValue() << 32 | low.getValue(), width, height, loaded);
    }

    @Override
    public void search(
            Pyramid current, Pyramid reference, SearchRange range, @Nullable DisparitySeed seed, VectorField result) {
        if (source != null) {
            DisparitySeed inner = seed == null ? null : new DisparitySeed(loaded(seed.depth()), seed.shifts());
            source.search(loaded(current), loaded(reference), range, inner, result);
        }
        Object seeded = seed == null ? "" : List.of(checksum(seed.depth()), Arrays.hashCode(seed.shifts()));
        exchange(List.of(checksum(current), checksum(reference), range, seeded), result.vectors, result.sads);
    }

    @Override
    public void homogeneity(MotionNeighbourhood motion, Homogeneity result) {
        if (source != null) {
            source.homogeneity(motion, result);
        }
        exchange(List.of(key(motion.current()), key(motion.temporal()), key(motion.interView())), result.values);
    }

    @Override
    public void depthStatistics(Pyramid depth, DepthStatistics result) {
        if (source != null) {
            source.depthStatistics(loaded(depth), result);
        }
        exchange(List.of(checksum(depth)), result.values, result.histograms);
    }

    @Override
    public void close() {
        if (source != null) {
            source.close();
        }
    }

    private void exchange(List<Object> call, int[]... arrays) {
        if (source != null) {
            results.put(call, Arrays.stream(arrays).map(int[]::clone).toArray(int[][]::new));
            return;
        }
        int[][] recorded = Objects.requireNonNull(results.get(call), "the replayed encode made a new call");
        for (int i = 0; i < arrays.length; i++) {
            System.arraycopy(recorded[i], 0, arrays[i], 0, arrays[i].length);
        }
    }

    private static Object key(@Nullable Field field) {
        return field == null ? "" : List.of(field.distance(), Arrays.hashCode(field.vectors().vectors));
    }

    private static long checksum(Pyramid pyramid) {
        return ((Known) pyramid).checksum;
    }

    private static Pyramid loaded(Pyramid pyramid) {
        return Objects.requireNonNull(((Known) pyramid).loaded);
    }
}
