package org.mvd265.internal.workflow.batch;

import java.util.List;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;

/** The GPUs that work is shared among. */
public final class Gpus {
    private Gpus() {}

    /** The device indices of the usable discrete GPUs; of the integrated ones if there are none. */
    public static List<Integer> indices() {
        List<Device> gpus;
        try {
            gpus = Device.all().stream()
                    .filter(device -> device.isGpu() && device.obstacle().isEmpty())
                    .toList();
        } catch (DeviceException noOpenCl) {
            return List.of();
        }
        boolean discrete = gpus.stream().anyMatch(gpu -> !gpu.sharesMemory());
        return gpus.stream()
                .filter(gpu -> !discrete || !gpu.sharesMemory())
                .map(Device::index)
                .toList();
    }
}
