package org.mvd265.internal.bench.speed;

import java.util.List;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;

/**
 * Tells a trace how long a device would take over each call.
 *
 * @param pictureNanos all of its time for one picture, which is put on that picture's search; or 0 for a device that
 *     takes time only for transfers and waits
 */
record RoundTrips(Analyzer inner, JobTrace trace, long pictureNanos) implements Analyzer {
    private static final int BYTES_PER_NANOSECOND = 12;
    private static final int WAIT_NANOS = 100_000;

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        transfer((long) width * height, 0);
        return inner.load(samples, width, height);
    }

    @Override
    public Reference hold(CodedPlane picture) {
        transfer((long) picture.width * picture.height, 0);
        return inner.hold(picture);
    }

    @Override
    public void run(List<Task> tasks) {
        inner.run(tasks);
        long bytes = 0;
        for (Task task : tasks) {
            for (int[] values : task.results()) {
                bytes += (long) Integer.BYTES * values.length;
            }
            if (task instanceof Task.Propose) {
                bytes += (long) task.width() * task.height();
                trace.addDeviceTime(pictureNanos);
            }
        }
        transfer(bytes, WAIT_NANOS);
    }

    @Override
    public boolean prefersBatches() {
        return true;
    }

    @Override
    public void close() {
        inner.close();
    }

    private void transfer(long bytes, int waitNanos) {
        if (pictureNanos == 0) {
            trace.addDeviceTime(bytes / BYTES_PER_NANOSECOND + waitNanos);
        }
    }
}
