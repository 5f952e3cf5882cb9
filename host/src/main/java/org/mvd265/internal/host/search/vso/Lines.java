package org.mvd265.internal.host.search.vso;

/** Which of a square's rendered lines are looked at. */
enum Lines {
    ALL,
    /** One in {@link #PROBE_STEP}. */
    PROBED,
    REST;

    static final int PROBE_STEP = 8;

    boolean has(int line) {
        return this == ALL || (line % PROBE_STEP == PROBE_STEP / 2) == (this == PROBED);
    }
}
