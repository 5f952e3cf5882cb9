package org.mvd265.internal.bench.common;

import java.util.function.UnaryOperator;
import org.mvd265.api.encode.Backend;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.Program;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.host.device.Placement;

/** Back ends with no fallback, since what is measured or validated must be what was named. */
public final class Placements {
    private Placements() {}

    public static Placement on(Device device, DeviceOptions options) {
        return new Placement(new OpenClAnalyzer(device, options), device.toString(), true, device);
    }

    public static Placement of(Backend backend, int deviceIndex) {
        return of(backend, deviceIndex, DeviceOptions.defaults());
    }

    /** What an encode would choose. The kernels are built, so that no encode is timed with their compiler. */
    public static Placement of(Backend backend, int deviceIndex, DeviceOptions options) {
        Placement chosen = Backends.open(backend, deviceIndex, notice -> {});
        Device device = chosen.device();
        if (device == null) {
            return chosen;
        }
        chosen.analyzer().close();
        OpenClAnalyzer analyzer = new OpenClAnalyzer(device, options);
        analyzer.build(Program.PROPOSAL);
        analyzer.build(Program.TEMPORAL_FILTER);
        return new Placement(analyzer, chosen.description(), chosen.vectorised(), device);
    }

    public static Placement of(Backend backend) {
        return of(backend, Backends.ANY_DEVICE);
    }

    /** The same place with something around its analyzer. */
    public static Placement wrap(Placement placement, UnaryOperator<Analyzer> wrapper) {
        return new Placement(
                wrapper.apply(placement.analyzer()),
                placement.description(),
                placement.vectorised(),
                placement.device());
    }
}
