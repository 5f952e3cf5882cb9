package org.mvd265.internal.bench.speed;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One whole encode in a warm JVM, from pictures in memory.
 *
 * @param backend a back end, or {@link #REPLAY}
 * @param waitSeconds how long coding stood waiting for the analysis
 * @param stageSeconds summed over threads
 * @param device present on the back end opencl
 */
public record EncodeTime(
        String settings,
        String backend,
        double seconds,
        double waitSeconds,
        Map<String, Double> stageSeconds,
        @Nullable DeviceLoad device) {
    /** The analysis was replayed from memory: a projection of what the fastest device could give. */
    public static final String REPLAY = "replay";

    public EncodeTime {
        Objects.requireNonNull(settings);
        Objects.requireNonNull(backend);
        stageSeconds = new LinkedHashMap<>(stageSeconds);
    }
}
