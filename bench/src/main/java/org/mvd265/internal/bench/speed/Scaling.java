package org.mvd265.internal.bench.speed;

import java.util.Objects;

/**
 * The projected time of one encode on a number of cores.
 *
 * @param device what stands in for the device: {@link #NO_DEVICE}, {@link #INSTANT} or {@link #PROJECTED}
 * @param oneCoreSeconds the same jobs on one core
 * @param pauseSeconds the pauses for young garbage, which are part of both times
 * @param callerShare the part of all work that the caller's thread did
 */
public record Scaling(
        String settings,
        String device,
        int cores,
        double seconds,
        double oneCoreSeconds,
        double pauseSeconds,
        double callerShare) {
    /** The cores do the analysis too. */
    public static final String NO_DEVICE = "none";

    /** Only transfers and waits take time. */
    public static final String INSTANT = "instant";

    /** The GPU of the projection. */
    public static final String PROJECTED = "projected";

    public Scaling {
        Objects.requireNonNull(settings);
        Objects.requireNonNull(device);
    }

    public double speedUp() {
        return oneCoreSeconds / seconds;
    }
}
