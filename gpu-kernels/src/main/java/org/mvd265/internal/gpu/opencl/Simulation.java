package org.mvd265.internal.gpu.opencl;

import java.time.Duration;

/**
 * Makes a device behave as a worse one would. Operations are allocations, transfers and launches, counted from 1.
 *
 * @param failAt the operation from which all fail; 0 for none
 * @param hangAt the operation from which none returns; 0 for none
 * @param latency added to each wait for the device
 * @param allocationLimit the bytes of the largest buffer
 */
public record Simulation(long failAt, long hangAt, Duration latency, long allocationLimit) {
    public static final Simulation NONE = failingAt(0);

    public static Simulation failingAt(long operation) {
        return new Simulation(operation, 0, Duration.ZERO, Long.MAX_VALUE);
    }

    public static Simulation hangingAt(long operation) {
        return new Simulation(0, operation, Duration.ZERO, Long.MAX_VALUE);
    }

    public static Simulation withLatency(Duration latency) {
        return new Simulation(0, 0, latency, Long.MAX_VALUE);
    }

    public static Simulation withAllocationLimit(long bytes) {
        return new Simulation(0, 0, Duration.ZERO, bytes);
    }
}
