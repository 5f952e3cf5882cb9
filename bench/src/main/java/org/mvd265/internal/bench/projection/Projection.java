package org.mvd265.internal.bench.projection;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What a preset asks of a device, and the speed that this would allow the stated GPU. A sample is one of luma or depth.
 *
 * @param operations per sample, by kernel
 * @param bytes per sample, both ways together
 * @param launches per picture of one layer, as are {@code waits}
 */
public record Projection(String settings, Map<String, Double> operations, double bytes, double launches, double waits) {
    public static final String GPU =
            "6e12 operations a second of which a fifth are had, 12 GB/s, 10 us a launch and 100 us a wait";

    private static final double OPERATIONS_PER_SECOND = 6e12 / 5;
    private static final double BYTES_PER_SECOND = 12e9;
    private static final double LAUNCH_SECONDS = 10e-6;
    private static final double WAIT_SECONDS = 100e-6;
    private static final int PICTURES = 6;
    private static final int SAMPLES = 1920 * 1088;

    public Projection {
        Objects.requireNonNull(settings);
        operations = new TreeMap<>(operations);
    }

    public double allOperations() {
        return operations.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Of three 1920x1088 views with depth. Other pictures' kernels run during a picture's transfers and waits. */
    public double framesPerSecond() {
        double kernels = SAMPLES * allOperations() / OPERATIONS_PER_SECOND + launches * LAUNCH_SECONDS;
        double transfers = SAMPLES * bytes / BYTES_PER_SECOND + waits * WAIT_SECONDS;
        return 1 / (PICTURES * Math.max(kernels, transfers));
    }
}
