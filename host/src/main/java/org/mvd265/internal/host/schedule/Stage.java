package org.mvd265.internal.host.schedule;

/** What a job does, in the order that a picture passes through. */
public enum Stage {
    ANALYSIS("analysis"),
    DEVICE_SEARCH("device search"),
    SEARCH("mode decision"),
    FILTER("loop filters"),
    WRITE("entropy coding");

    public final String label;

    Stage(String label) {
        this.label = label;
    }

    /** Whether its jobs call the back end, and so only wait if that is a device. */
    boolean isForDevice() {
        return this == ANALYSIS || this == DEVICE_SEARCH;
    }

    /** Of the jobs that are ready, those of the lowest rank run first. Coding waits for the device's work. */
    int rank() {
        return this == DEVICE_SEARCH ? 0 : this == ANALYSIS ? 1 : 2;
    }
}
