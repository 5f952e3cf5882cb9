package org.mvd265.internal.bench.validate;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.View;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClRoiKernels;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.engine.PipelineEncoder;
import org.mvd265.internal.host.engine.Probe;

/** An encoder whose analysis and ROI filter are verified, and which says at the end how many calls they had. */
public final class VerifiedEncoder implements Encoder {
    private final Encoder encoder;
    private final Verifier verifier;
    private final EncoderListener listener;

    private @Nullable RoiVerifier roiVerifier;

    private VerifiedEncoder(EncoderSettings settings, EncoderListener listener, Probe probe, CaseFolder cases) {
        this.listener = listener;
        Placement placement = Placements.of(settings.backend(), settings.device());
        listener.message("verifying the analysis on " + placement.description());
        verifier = new Verifier(placement.analyzer(), cases);
        Placement watched = Placements.wrap(placement, inner -> verifier.analyzer());
        encoder = PipelineEncoder.open(
                settings, watched, listener, probe, () -> verifiedRoiKernels(settings, placement, cases));
    }

    /** A mismatch or a failure of the device ends the encode with a DeviceException: there is no fallback. */
    public static Encoder open(EncoderSettings settings, EncoderListener listener, Probe probe, CaseFolder cases) {
        if (settings.backend() == Backend.SCALAR) {
            throw new IllegalArgumentException("--verify compares with the scalar back end, so it needs another");
        }
        return new VerifiedEncoder(settings, listener, probe, cases);
    }

    private RoiKernels verifiedRoiKernels(EncoderSettings settings, Placement placement, CaseFolder cases) {
        Device device = placement.device();
        RoiKernels tested = device == null
                ? new CpuRoiKernels(settings.width(), settings.height(), placement.vectorised())
                : new OpenClRoiKernels(device, DeviceOptions.defaults(), settings.width(), settings.height());
        roiVerifier = new RoiVerifier(tested, new CpuRoiKernels(settings.width(), settings.height(), false), cases);
        return roiVerifier;
    }

    @Override
    public void push(List<View> views) throws IOException {
        encoder.push(views);
    }

    @Override
    public EncoderStatistics finish() throws IOException {
        EncoderStatistics statistics = encoder.finish();
        listener.message(verifier.calls() + " calls of the analysis matched the scalar reference");
        if (roiVerifier != null) {
            listener.message(roiVerifier.calls() + " calls of the ROI filter matched the scalar reference");
        }
        return statistics;
    }

    @Override
    public void cancel() {
        encoder.cancel();
    }

    @Override
    public void close() {
        encoder.close();
    }
}
