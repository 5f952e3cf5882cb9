package org.mvd265.internal.host.device;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.jvm.VectorCompiler;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;

/** Turns the user's choice of back end and device into an analyzer. */
public final class Backends {
    /** The device index that leaves the choice to us. */
    public static final int ANY_DEVICE = -1;

    private Backends() {}

    /**
     * Opens an analyzer. One that starts on a device moves to the CPU if the device fails.
     *
     * @param notices told of such a move, on whichever thread met the failure
     * @throws DeviceException if OpenCL or a device was asked for and cannot be had, saying what to do
     */
    public static Placement open(Backend backend, int deviceIndex, Consumer<String> notices) {
        if (deviceIndex != ANY_DEVICE && (backend == Backend.CPU || backend == Backend.SCALAR)) {
            throw new IllegalArgumentException("a device can be chosen only with the back end opencl or auto");
        }
        return switch (backend) {
            case SCALAR -> new Placement(Analyzers.scalar(), "scalar: plain Java, as asked", false, null);
            case CPU -> onCpu("as asked");
            case OPENCL -> onDevice(device(deviceIndex), "as asked", notices);
            case AUTO -> deviceIndex == ANY_DEVICE ? onGpuIfAny(notices) : open(Backend.OPENCL, deviceIndex, notices);
        };
    }

    /** As above, for an encode: {@code auto} leaves a GPU that would slow a preset for the CPU. */
    public static Placement open(EncoderSettings settings, Consumer<String> notices) {
        Placement placement = open(settings.backend(), settings.device(), notices);
        if (settings.backend() == Backend.AUTO && settings.device() == ANY_DEVICE) {
            placement = unlessSlower(placement, settings.preset(), DeviceTrial.of(settings));
        }
        notices.accept("analysis on " + placement.description());
        advice(
                        settings.preset(),
                        placement.device() != null && placement.device().isGpu())
                .ifPresent(notices);
        return placement;
    }

    static Placement unlessSlower(Placement placement, Preset preset, DeviceTrial trial) {
        if (placement.device() == null || isForGpu(preset) || trial.isPassedBy(placement.analyzer())) {
            return placement;
        }
        placement.analyzer().close();
        return onCpu("since " + placement.device() + " would not keep up with " + (int) trial.threads() + " threads");
    }

    /** Whether a preset searches on the device. */
    public static boolean isForGpu(Preset preset) {
        return preset == Preset.GPU || preset == Preset.GPU_SLOW;
    }

    static Optional<String> advice(Preset preset, boolean onGpu) {
        return onGpu == isForGpu(preset)
                ? Optional.empty()
                : Optional.of(
                        onGpu
                                ? "this preset leaves the GPU mostly idle: the presets gpu and gpu-slow search there"
                                : "this preset is made for a GPU: without one, medium is faster than gpu");
    }

    /**
     * The device of an index, or else the likeliest to be fastest.
     *
     * @throws DeviceException if there is none, saying what to do
     */
    public static Device device(int index) {
        List<Device> devices;
        try {
            devices = Device.all();
        } catch (DeviceException e) {
            throw new DeviceException(e.getMessage() + ": " + Device.ADVICE);
        }
        if (index < ANY_DEVICE || index >= devices.size()) {
            throw new DeviceException("there is no OpenCL device " + index + ": the last is " + (devices.size() - 1)
                    + ", and `mvd265 devices` lists them");
        }
        return index == ANY_DEVICE ? best(devices).orElse(devices.get(0)) : devices.get(index);
    }

    /** The first usable discrete GPU, else integrated GPU, else other device. */
    public static Optional<Device> best(List<Device> devices) {
        return devices.stream()
                .filter(device -> device.obstacle().isEmpty())
                .min(Comparator.comparingInt(device -> !device.isGpu() ? 2 : device.sharesMemory() ? 1 : 0));
    }

    private static Placement onGpuIfAny(Consumer<String> notices) {
        try {
            return best(Device.all())
                    .filter(Device::isGpu)
                    .map(gpu -> onDevice(gpu, "since it is a GPU", notices))
                    .orElseGet(() -> onCpu("since " + whyNoGpu()));
        } catch (DeviceException e) {
            return onCpu("since " + e.getMessage());
        }
    }

    private static String whyNoGpu() {
        List<String> broken = Device.brokenDrivers();
        return broken.isEmpty() ? "no OpenCL device is a usable GPU" : String.join("; ", broken);
    }

    private static Placement onDevice(Device device, String why, Consumer<String> notices) {
        Placement cpu = onCpu(why);
        Analyzer analyzer =
                new FallbackAnalyzer(new OpenClAnalyzer(device, DeviceOptions.defaults()), cpu.analyzer(), notices);
        String description = "opencl: device " + device.index() + " (" + device.name() + "), " + why
                + (cpu.vectorised() ? "" : "; the rest on " + cpu.description());
        return new Placement(analyzer, description, cpu.vectorised(), device);
    }

    private static Placement onCpu(String why) {
        Optional<String> obstacle = VectorCompiler.obstacle();
        if (obstacle.isPresent()) {
            return new Placement(Analyzers.scalar(), "scalar: plain Java, since " + obstacle.get(), false, null);
        }
        try {
            return new Placement(Analyzers.cpu(), "cpu: the Vector API, " + why, true, null);
        } catch (LinkageError e) {
            String description = "scalar: plain Java, since the JVM lacks --add-modules jdk.incubator.vector";
            return new Placement(Analyzers.scalar(), description, false, null);
        }
    }
}
