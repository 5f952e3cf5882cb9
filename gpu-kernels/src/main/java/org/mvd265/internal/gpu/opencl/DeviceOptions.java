package org.mvd265.internal.gpu.opencl;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How to run the kernels. Only the default is for encoding; the rest serves measurement and tests.
 *
 * @param groupSize the most work-items in a group, or 0 for what suits the device
 * @param profile where to add up the device's own timings, if anywhere
 * @param cache the folder of compiled programs, if any
 * @param failAt the allocation, transfer or launch, counted from 1, from which the device is made to fail; 0 for never
 * @param sourceEdit changes the kernels' source before it is compiled
 */
public record DeviceOptions(
        int groupSize, @Nullable Profile profile, @Nullable Path cache, long failAt, UnaryOperator<String> sourceEdit) {
    /** The system property {@code mvd265.failDeviceAt} injects a fault into a real run. */
    public static DeviceOptions defaults() {
        return new DeviceOptions(
                0, null, ProgramCache.userFolder(), Long.getLong("mvd265.failDeviceAt", 0), UnaryOperator.identity());
    }

    public DeviceOptions withGroupSize(int size) {
        return new DeviceOptions(size, profile, cache, failAt, sourceEdit);
    }

    public DeviceOptions withProfile(Profile timings) {
        return new DeviceOptions(groupSize, timings, cache, failAt, sourceEdit);
    }

    public DeviceOptions withCache(@Nullable Path folder) {
        return new DeviceOptions(groupSize, profile, folder, failAt, sourceEdit);
    }

    public DeviceOptions withFailureAt(long operation) {
        return new DeviceOptions(groupSize, profile, cache, operation, sourceEdit);
    }

    /** An edited program stays out of the cache. */
    public DeviceOptions withSourceEdit(UnaryOperator<String> edit) {
        return new DeviceOptions(groupSize, profile, null, failAt, edit);
    }

    /** A CPU runs a group on one core, where sharing a loop among work-items only breaks it up. */
    boolean isAlone(Device device) {
        return groupSize == 0 && device.isCpu();
    }
}
