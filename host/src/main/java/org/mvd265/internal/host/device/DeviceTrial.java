package org.mvd265.internal.host.device;

import java.util.Collections;
import java.util.List;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;

/**
 * Times a device on some searches, to tell whether its analysis would hold up a preset that searches on the CPU: an
 * integrated GPU beside many cores does. Only throughput counts, since the analysis runs a group ahead.
 *
 * @param threads those that the encode will run on
 */
public record DeviceTrial(int width, int height, double threads) {
    /** What a search takes on one recent core. Timing this machine's would time the JIT compiler. */
    private static final double CORE_NANOS_PER_SAMPLE = 3;

    /** While a device works, the threads code. So it gains down to about half their joint speed. */
    private static final double LEAST_SHARE = 0.5;

    private static final int SEARCHES = 12;
    private static final int ROUNDS = 3;

    public static DeviceTrial of(EncoderSettings settings) {
        return new DeviceTrial((settings.width() + 7) & ~7, (settings.height() + 7) & ~7, settings.threads());
    }

    boolean isPassedBy(Analyzer device) {
        byte[] ramps = new byte[width * height];
        for (int i = 0; i < ramps.length; i++) {
            ramps[i] = (byte) (i % width * (i / width) >> 6);
        }
        Pyramid picture = device.load(ramps, width, height);
        long nanos = time(device, picture, 1 + SEARCHES) - time(device, picture, 1);
        picture.release();
        return LEAST_SHARE * threads * nanos <= CORE_NANOS_PER_SAMPLE * SEARCHES * ramps.length;
    }

    private long time(Analyzer device, Pyramid picture, int searches) {
        Task search = new Task.Search(picture, picture, SearchRange.MOTION, null, new VectorField(width, height));
        List<Task> tasks = Collections.nCopies(searches, search);
        long least = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            device.run(tasks);
            least = Math.min(least, System.nanoTime() - start);
        }
        return least;
    }
}
