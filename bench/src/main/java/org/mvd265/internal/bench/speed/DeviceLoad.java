package org.mvd265.internal.bench.speed;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.gpu.opencl.Profile;

/**
 * What the device did during one encode, by its profiling events.
 *
 * @param idleSeconds the time in which it ran no kernel
 * @param hostWaitSeconds how long a coding thread, on average, had no job while the device was at work
 * @param peakBytes the most that its buffers held
 * @param commands each kernel, then the transfers
 */
public record DeviceLoad(double idleSeconds, double hostWaitSeconds, long peakBytes, List<Commands> commands) {
    /** All commands of one kind. Their times add up, though those of different pictures overlap. */
    public record Commands(String name, long count, double seconds, long bytes) {
        static Commands of(String name, Profile.Total total) {
            return new Commands(name, total.count(), total.nanos() / 1e9, total.bytes());
        }
    }

    public DeviceLoad {
        commands = List.copyOf(commands);
    }

    static DeviceLoad of(Encode encode, Profile profile) {
        List<Commands> commands = new ArrayList<>();
        profile.kernels().forEach((kernel, total) -> commands.add(Commands.of(kernel, total)));
        commands.add(Commands.of("to the device", profile.uploads()));
        commands.add(Commands.of("from the device", profile.downloads()));
        return new DeviceLoad(
                encode.seconds() - profile.busyNanos() / 1e9,
                encode.deviceWait().toNanos() / 1e9,
                profile.peakBytes(),
                commands);
    }
}
