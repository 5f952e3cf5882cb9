package org.mvd265.internal.host.schedule;

/** What a job does, in the order that a picture passes through. */
public enum Stage {
    PREFILTER("ROI filter"),
    INPUT("input"),
    ANALYSIS("analysis"),
    LOOKAHEAD("lookahead"),
    DEVICE_SEARCH("device search"),
    SEARCH("texture mode decision"),
    DEPTH_SEARCH("depth mode decision"),
    FILTER("loop filters"),
    WRITE("entropy coding"),
    MEASUREMENTS("depth measurements");

    public final String label;

    Stage(String label) {
        this.label = label;
    }

    /** Whether every encode has it. */
    public boolean isAlwaysThere() {
        return this != PREFILTER && this != DEVICE_SEARCH && this != DEPTH_SEARCH && this != MEASUREMENTS;
    }

    /** Whether its jobs call the back end, and so only wait if that is a device. */
    boolean isForDevice() {
        return this == PREFILTER || this == ANALYSIS || this == DEVICE_SEARCH;
    }

    /** Of the jobs that are ready, those of the lowest rank run first, and of those the oldest. */
    int rank() {
        return switch (this) {
            case PREFILTER, INPUT -> 0;
            case DEVICE_SEARCH -> 1;
            case LOOKAHEAD, MEASUREMENTS -> 2;
            case ANALYSIS -> 3;
            case SEARCH, DEPTH_SEARCH, FILTER, WRITE -> 4;
        };
    }
}
