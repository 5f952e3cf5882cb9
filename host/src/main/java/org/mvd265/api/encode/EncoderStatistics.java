package org.mvd265.api.encode;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What a finished encode reports besides its pictures' figures. */
public interface EncoderStatistics {
    /** The time spent in each stage, summed over threads, in the order that a picture passes them. */
    Map<String, Duration> stageTimes();

    /** How long coding stood waiting for the analysis. */
    Duration analysisWait();

    /** Lines for the summary, such as how often each fast-decision rule fired. */
    List<String> notes();

    /** The run time of the coding jobs over that of their longest chain, which bounds the gain of threads; or 0. */
    default double parallelism() {
        return 0;
    }

    /** How hard each frame was to code, for {@link EncoderSettings.Builder#firstPass}. */
    default List<Double> complexities() {
        return List.of();
    }
}
