package org.mvd265.internal.bench.speed;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The median milliseconds of one call of a kernel on one picture.
 *
 * @param opencl null with no device
 */
public record KernelTime(
        String kernel, double scalar, double cpu, @Nullable OnDevice opencl) {
    /**
     * @param call the whole call, by the host's clock
     * @param device running kernels, by the device's profiling events
     * @param transfer copying, by the same events
     */
    public record OnDevice(double call, double device, double transfer) {}

    public KernelTime {
        Objects.requireNonNull(kernel);
    }
}
