package org.mvd265.internal.bench.common;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.engine.PipelineEncoder;
import org.mvd265.internal.host.engine.Probe;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.rules.RuleCount;
import org.mvd265.internal.host.schedule.JobObserver;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.encode.ClipEncoder;

/**
 * One encode of footage, kept in memory.
 *
 * @param layers the reconstruction by layer and then frame, if the settings ask for it
 * @param deviceWait how long a coding thread, on average, had no job while the device was at work
 */
@SuppressWarnings("ArrayRecordComponent")
public record Encode(
        double seconds,
        byte[] stream,
        List<List<Frame>> layers,
        EncoderStatistics statistics,
        List<RuleCount> rules,
        Duration deviceWait) {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private enum Clock {
        WALL,
        /** Each thread has its own, so the jobs' times add to the caller's. */
        PROCESSOR
    }
    /** Closes the placement's analyzer. */
    public static Encode of(Footage footage, EncoderSettings settings, Placement placement) throws IOException {
        return of(footage, settings, placement, new Keeper(footage, Clock.WALL, Fitting.NONE, null));
    }

    /**
     * An encode on the CPU that is timed by its jobs' processor time, which other work on the machine hardly changes.
     * It may serve to fit a gain model, or to score one.
     */
    public static Encode byProcessorTime(Footage footage, EncoderSettings settings, Fitting fitting)
            throws IOException {
        return of(footage, settings, Placements.of(Backend.CPU), new Keeper(footage, Clock.PROCESSOR, fitting, null));
    }

    /** An encode whose jobs are watched. */
    public static void traced(Footage footage, EncoderSettings settings, Placement placement, JobObserver trace)
            throws IOException {
        of(footage, settings, placement, new Keeper(footage, Clock.WALL, Fitting.NONE, trace));
    }

    private static Encode of(Footage footage, EncoderSettings settings, Placement placement, Keeper keeper)
            throws IOException {
        long start = keeper.jobClock();
        try (Encoder encoder = PipelineEncoder.open(settings, placement, keeper, keeper)) {
            for (Clip.InputAu au : footage.aus()) {
                encoder.push(ClipEncoder.views(footage.format(), au));
            }
            EncoderStatistics statistics = encoder.finish();
            long nanos = keeper.jobClock() - start;
            if (keeper.clock == Clock.PROCESSOR) {
                nanos += statistics.stageTimes().values().stream()
                        .mapToLong(Duration::toNanos)
                        .sum();
            }
            return new Encode(
                    nanos / 1e9,
                    keeper.stream.toByteArray(),
                    keeper.layers,
                    statistics,
                    keeper.rules,
                    keeper.deviceWait);
        }
    }

    public String sha256() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(stream));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JDK has SHA-256", e);
        }
    }

    private static final class Keeper implements EncoderListener, Probe {
        private final Footage footage;
        private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
        private final List<List<Frame>> layers;

        private List<RuleCount> rules = List.of();
        private Duration deviceWait = Duration.ZERO;

        private final @Nullable JobObserver trace;
        private final Clock clock;
        private final Fitting fitting;

        Keeper(Footage footage, Clock clock, Fitting fitting, @Nullable JobObserver trace) {
            this.clock = clock;
            this.fitting = fitting;
            this.trace = trace;
            this.footage = footage;
            layers = Stream.<List<Frame>>generate(ArrayList::new)
                    .limit(footage.format().layers())
                    .toList();
        }

        @Override
        public @Nullable JobObserver jobs() {
            return trace;
        }

        @Override
        public Fitting fitting() {
            return fitting;
        }

        @Override
        public long jobClock() {
            return clock == Clock.WALL ? System.nanoTime() : THREADS.getCurrentThreadCpuTime();
        }

        @Override
        public void rulesCounted(List<RuleCount> counts) {
            rules = counts;
        }

        @Override
        public void waitedForDevice(Duration time) {
            deviceWait = time;
        }

        @Override
        public void accessUnit(AccessUnit unit) {
            stream.writeBytes(unit.bytes());
        }

        @Override
        public void reconstruction(int layer, int frame, Frame picture) {
            Frame copy = footage.format().newFrame(layer);
            for (int c = 0; c < copy.planeCount(); c++) {
                Samples.copy(picture, c, 0, copy, 0, Samples.count(copy, c));
            }
            layers.get(layer).add(copy);
        }
    }
}
