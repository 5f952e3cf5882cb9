package org.mvd265.internal.gpu.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jocl.CLException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;

/** The contract on one OpenCL device. Any failure of the device is a {@link DeviceException}: there is no fallback. */
public final class OpenClAnalyzer implements Analyzer {
    private final Device device;
    private final Context context;

    // By width and height. The analysis runs far ahead, so a search that the host waits for must not queue behind it.
    private final Map<List<Integer>, AnalysisQueue> analyses = new ConcurrentHashMap<>();
    private final Map<List<Integer>, ProposalQueue> proposals = new ConcurrentHashMap<>();

    private @Nullable DenoiseQueue denoiser;

    /** Builds the kernels, or takes them from the cache. */
    public OpenClAnalyzer(Device device, DeviceOptions options) {
        this.device = device;
        device.obstacle().ifPresent(reason -> {
            throw new DeviceException(device + " cannot be used: " + reason);
        });
        try {
            context = new Context(device, options, Program.ANALYSIS);
        } catch (CLException e) {
            throw new DeviceException(device + " cannot build the kernels", e);
        }
    }

    /** The samples that the device holds of a reference, in each phase. */
    public static int heldSamples(int width, int height) {
        return (width + 2 * ProposalQueue.BORDER) * (height + 2 * ProposalQueue.BORDER);
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        try {
            return analysis(width, height).load(samples);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
    }

    @Override
    public Reference hold(CodedPlane picture) {
        try {
            return proposal(picture.width, picture.height).hold(picture);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
    }

    @Override
    public void run(List<Task> tasks) {
        try {
            start(tasks).forEach(Runnable::run);
        } catch (CLException e) {
            throw new DeviceException(device + " failed", e);
        }
    }

    private List<Runnable> start(List<Task> tasks) {
        List<Runnable> waits = new ArrayList<>();
        for (Task task : tasks) {
            if (task instanceof Task.Propose propose) {
                waits.add(proposal(task.width(), task.height()).start(propose));
            } else if (task instanceof Task.Denoise denoise) {
                waits.add(denoiser().start(denoise));
            }
        }
        if (waits.size() < tasks.size()) {
            waits.addAll(analysis(tasks.get(0).width(), tasks.get(0).height()).start(tasks));
        }
        return waits;
    }

    @Override
    public boolean prefersBatches() {
        return true;
    }

    @Override
    public void close() {
        analyses.clear();
        proposals.clear();
        context.close();
    }

    private AnalysisQueue analysis(int width, int height) {
        return analyses.computeIfAbsent(List.of(width, height), size -> new AnalysisQueue(context, width, height));
    }

    private synchronized DenoiseQueue denoiser() {
        if (denoiser == null) {
            denoiser = new DenoiseQueue(context);
        }
        return denoiser;
    }

    private ProposalQueue proposal(int width, int height) {
        return proposals.computeIfAbsent(List.of(width, height), size -> new ProposalQueue(context, width, height));
    }
}
