package org.mvd265.internal.host.schedule;

/** What a job does, in the order that a picture passes through. */
public enum Stage {
    ANALYSIS("analysis"),
    SEARCH("mode decision"),
    FILTER("loop filters"),
    WRITE("entropy coding");

    public final String label;

    Stage(String label) {
        this.label = label;
    }
}
