package org.mvd265.api.encode;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * What a finished encode reports besides its pictures' figures.
 *
 * @param stageTimes the time spent in each stage, summed over threads, in the order that a picture passes them
 * @param analysisWait how long coding stood waiting for the analysis
 * @param notes lines for the summary, such as how often each fast-decision rule fired
 * @param complexities how hard each frame was to code, for {@link EncoderSettings.Builder#firstPass}
 */
public record EncoderStatistics(
        Map<String, Duration> stageTimes, Duration analysisWait, List<String> notes, List<Double> complexities) {}
