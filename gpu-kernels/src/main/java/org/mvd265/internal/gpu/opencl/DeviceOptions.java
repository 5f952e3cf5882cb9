package org.mvd265.internal.gpu.opencl;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How to run the kernels. Only the default is for encoding; the rest serves measurement and tests.
 *
 * @param profile where to add up the device's own timings, if anywhere
 * @param cache the folder of compiled programs, if any
 * @param sourceEdit changes the kernels' source before it is compiled
 */
public record DeviceOptions(
        LaunchLimits limits,
        @Nullable Profile profile,
        @Nullable Path cache,
        Simulation simulation,
        UnaryOperator<String> sourceEdit) {
    /**
     * @param groupSize the most work-items in a group, or 0 for what suits the device
     * @param groups the most groups in a launch
     * @param deadline for one call, if not the one that suits the device
     */
    public record LaunchLimits(
            int groupSize, int groups, @Nullable Duration deadline) {}

    /** Keeps each launch short for a display watchdog, whatever the size and number of the pictures. */
    private static final int GROUPS_PER_LAUNCH = 1 << 14;

    private static final UnaryOperator<String> UNEDITED = source -> source;

    /** The system property {@code mvd265.failDeviceAt} injects a fault into a real run. */
    public static DeviceOptions defaults() {
        return new DeviceOptions(
                new LaunchLimits(0, GROUPS_PER_LAUNCH, null),
                null,
                ProgramCache.userFolder(),
                Simulation.failingAt(Long.getLong("mvd265.failDeviceAt", 0)),
                UNEDITED);
    }

    public DeviceOptions withGroupSize(int size) {
        return with(new LaunchLimits(size, limits.groups, limits.deadline));
    }

    public DeviceOptions withGroupsPerLaunch(int groups) {
        return with(new LaunchLimits(limits.groupSize, groups, limits.deadline));
    }

    public DeviceOptions withDeadline(Duration deadline) {
        return with(new LaunchLimits(limits.groupSize, limits.groups, deadline));
    }

    public DeviceOptions withProfile(Profile timings) {
        return new DeviceOptions(limits, timings, cache, simulation, sourceEdit);
    }

    public DeviceOptions withCache(@Nullable Path folder) {
        return new DeviceOptions(limits, profile, folder, simulation, sourceEdit);
    }

    public DeviceOptions with(Simulation behaviour) {
        return new DeviceOptions(limits, profile, cache, behaviour, sourceEdit);
    }

    /** An edited program stays out of the cache. */
    public DeviceOptions withSourceEdit(UnaryOperator<String> edit) {
        return new DeviceOptions(limits, profile, null, simulation, edit);
    }

    private DeviceOptions with(LaunchLimits others) {
        return new DeviceOptions(others, profile, cache, simulation, sourceEdit);
    }

    boolean buildsAsUsual() {
        return sourceEdit == UNEDITED && Objects.equals(cache, ProgramCache.userFolder());
    }

    /** A CPU runs a group on one core, where sharing a loop among work-items only breaks it up. */
    boolean isAlone(Device device) {
        return limits.groupSize == 0 && device.isCpu();
    }
}
