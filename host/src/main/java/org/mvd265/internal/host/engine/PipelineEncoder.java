package org.mvd265.internal.host.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.WarmUp;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.prefilter.PlacedRoiKernels;
import org.mvd265.internal.host.prefilter.RoiStage;
import org.mvd265.internal.host.rules.RuleBook;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;

/** Owns the threads and the analyzer, checks what it is given, and feeds the pipeline. */
public final class PipelineEncoder implements Encoder {
    /** So many calls to the device are under way at once. */
    public static final int DEVICE_THREADS = 8;

    private final EncoderSettings settings;
    private final EncoderListener listener;
    private final Configuration configuration;
    private final Probe probe;
    private final Placement placement;
    private final Dsp dsp;
    private final InputCheck input;
    private final JobGraph<Worker> graph;
    private final @Nullable RoiStage roi;

    /** Made at the first picture, since the headers hold its cameras. */
    private @Nullable Pipeline pipeline;

    private boolean finished;

    /** The encoder takes over the placement's analyzer, and closes it. */
    public static Encoder open(EncoderSettings settings, Placement placement, EncoderListener listener, Probe probe) {
        return open(
                settings,
                placement,
                listener,
                probe,
                () -> new PlacedRoiKernels(settings, placement, listener::message));
    }

    /** The same with other kernels for the prefilter, which are made only if it is on. */
    public static Encoder open(
            EncoderSettings settings,
            Placement placement,
            EncoderListener listener,
            Probe probe,
            Supplier<RoiKernels> roiKernels) {
        try {
            return new PipelineEncoder(settings, placement, listener, probe, roiKernels);
        } catch (RuntimeException e) {
            placement.analyzer().close();
            throw e;
        }
    }

    private PipelineEncoder(
            EncoderSettings settings,
            Placement placement,
            EncoderListener listener,
            Probe probe,
            Supplier<RoiKernels> roiKernels) {
        this.probe = probe;
        this.settings = settings;
        this.placement = placement;
        this.listener = listener;
        configuration = new Configuration(settings, probe.fitting());
        WarmUp.turnTo(settings.bitDepth());
        dsp = (placement.vectorised() ? Dsp.vector() : Dsp.scalar()).at(settings.bitDepth());
        input = new InputCheck(settings, dsp);
        graph = new JobGraph<>(
                settings.threads(),
                placement.device() == null ? 0 : DEVICE_THREADS,
                () -> new Worker(dsp, placement.vectorised(), configuration.params),
                probe.jobs());
        graph.timeJobsBy(probe::jobClock);
        try {
            roi = configuration.roi == null ? null : new RoiStage(settings, configuration.roi, roiKernels.get(), graph);
        } catch (RuntimeException e) {
            graph.close();
            throw e;
        }
    }

    @Override
    public void push(List<View> views) throws IOException {
        checkOpen();
        List<Camera> cameras = input.check(views);
        if (pipeline == null) {
            pipeline = new Pipeline(
                    new Sequence(configuration, cameras),
                    graph,
                    placement.analyzer(),
                    dsp,
                    roi,
                    listener,
                    probe.maps());
        }
        pipeline.push(views, cameras);
    }

    @Override
    public EncoderStatistics finish() throws IOException {
        checkOpen();
        finished = true;
        if (pipeline == null) {
            return new EncoderStatistics(Map.of(), Duration.ZERO, List.of(), List.of());
        }
        List<Double> complexities = pipeline.finish();
        RuleBook rules = configuration.rules;
        probe.rulesCounted(rules.counts());
        probe.waitedForDevice(Duration.ofNanos(graph.starvedNanos() / settings.threads()));
        Map<String, Duration> times = new LinkedHashMap<>();
        for (Stage stage : Stage.values()) {
            if (graph.nanos(stage) > 0 || stage.isAlwaysThere()) {
                times.put(stage.label, Duration.ofNanos(graph.nanos(stage)));
            }
        }
        return new EncoderStatistics(
                times,
                pipeline.analysisWait(),
                Stream.of(rules.report(), configuration.coupling.notes(rules), pipeline.notes())
                        .flatMap(List::stream)
                        .toList(),
                complexities);
    }

    @Override
    public void cancel() {
        graph.cancel();
    }

    @Override
    public void close() {
        graph.close();
        if (roi != null) {
            roi.close();
        }
        placement.analyzer().close();
    }

    private void checkOpen() {
        if (finished) {
            throw new IllegalStateException("the encode is finished");
        }
        graph.checkRunning();
    }
}
