package org.mvd265.internal.gpu.opencl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a device has done so far. Times are nanoseconds by its profiling events. Any thread may use it. */
public final class Profile {
    /** Some commands of one kind. Those of different queues may have run at the same time. */
    public record Total(long count, long nanos, long bytes) {
        static final Total NONE = new Total(0, 0, 0);

        Total plus(Total other) {
            return new Total(count + other.count, nanos + other.nanos, bytes + other.bytes);
        }
    }

    private final Map<String, Total> kernels = new TreeMap<>();
    private final List<long[]> spans = new ArrayList<>();
    private Total uploads = Total.NONE;
    private Total downloads = Total.NONE;
    private long waits;
    private long allocated;
    private long peak;

    public synchronized Map<String, Total> kernels() {
        return new TreeMap<>(kernels);
    }

    public synchronized Total launches() {
        return kernels.values().stream().reduce(Total.NONE, Total::plus);
    }

    public synchronized Total uploads() {
        return uploads;
    }

    public synchronized Total downloads() {
        return downloads;
    }

    public synchronized Total transfers() {
        return uploads.plus(downloads);
    }

    /** How often the host has waited for the device. */
    public synchronized long waits() {
        return waits;
    }

    /** The most bytes that the device's buffers have held. */
    public synchronized long peakBytes() {
        return peak;
    }

    /** The time in which at least one kernel was running. */
    public synchronized long busyNanos() {
        spans.sort(Comparator.comparingLong(span -> span[0]));
        long busy = 0;
        long reached = Long.MIN_VALUE;
        for (long[] span : spans) {
            busy += Math.max(0, span[1] - Math.max(span[0], reached));
            reached = Math.max(reached, span[1]);
        }
        return busy;
    }

    synchronized void launched(String kernel, long start, long end) {
        kernels.merge(kernel, new Total(1, end - start, 0), Total::plus);
        spans.add(new long[] {start, end});
    }

    synchronized void uploaded(long bytes, long nanos) {
        uploads = uploads.plus(new Total(1, nanos, bytes));
    }

    synchronized void downloaded(long bytes, long nanos) {
        downloads = downloads.plus(new Total(1, nanos, bytes));
    }

    synchronized void waited() {
        waits++;
    }

    /** Negative for a release. */
    synchronized void allocated(long bytes) {
        allocated += bytes;
        peak = Math.max(peak, allocated);
    }
}
