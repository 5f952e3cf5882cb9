package org.mvd265.internal.host.prefilter;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClRoiKernels;
import org.mvd265.internal.host.device.Placement;

/** The prefilter's kernels on the back end that the analysis gets. They move to the CPU if the device fails. */
public final class PlacedRoiKernels implements RoiKernels {
    private final Pool<RoiKernels> cpu;
    private final Consumer<String> notices;
    private @Nullable OpenClRoiKernels device;

    public PlacedRoiKernels(EncoderSettings settings, Placement placement, Consumer<String> notices) {
        this.notices = notices;
        cpu = new Pool<>(() -> new CpuRoiKernels(settings.width(), settings.height(), placement.vectorised()));
        Device chosen = placement.device();
        if (chosen != null) {
            try {
                device = new OpenClRoiKernels(chosen, DeviceOptions.defaults(), settings.width(), settings.height());
            } catch (DeviceException e) {
                leaveDevice(e);
            }
        }
    }

    @Override
    public int[] histogram(Frame depth) {
        return run(kernels -> kernels.histogram(depth));
    }

    @Override
    public void align(Frame depth, Frame baseDepth, BaseMapping mapping, Frame into) {
        run(kernels -> {
            kernels.align(depth, baseDepth, mapping, into);
            return into;
        });
    }

    @Override
    public void filter(RoiJob job, RoiPicture into) {
        run(kernels -> {
            kernels.filter(job, into);
            return into;
        });
    }

    /** A device has one set of buffers. */
    @Override
    public boolean isShareable() {
        return device == null;
    }

    @Override
    public void close() {
        if (device != null) {
            device.close();
            device = null;
        }
    }

    private <T> T run(Function<RoiKernels, T> call) {
        if (device != null) {
            try {
                return call.apply(device);
            } catch (DeviceException e) {
                leaveDevice(e);
            }
        }
        return cpu.use(call);
    }

    private void leaveDevice(DeviceException failure) {
        close();
        notices.accept(failure.getMessage() + "; the ROI filter continues on the CPU, with the same results");
    }
}
