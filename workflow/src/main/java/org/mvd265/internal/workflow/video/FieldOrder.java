package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.VisualEntry;

/** Whether a frame holds two fields, and which of them was taken first. */
public enum FieldOrder {
    PROGRESSIVE('p'),
    TOP_FIRST('t'),
    BOTTOM_FIRST('b'),
    /** Interlaced, in an order that changes or is not stated. */
    OTHER('?');

    /** For Y4M's {@code I} tag. */
    final char letter;

    FieldOrder(char letter) {
        this.letter = letter;
    }

    /** What a container says, or else this. */
    FieldOrder unless(@Nullable VisualEntry entry) {
        if (entry == null || entry.fields() == 0) {
            return this;
        }
        return entry.fields() == 1 ? PROGRESSIVE : entry.topFirst() ? TOP_FIRST : BOTTOM_FIRST;
    }

    /** A file that does not say is taken as progressive. */
    static FieldOrder ofY4m(String tag) {
        return switch (tag) {
            case "t" -> TOP_FIRST;
            case "b" -> BOTTOM_FIRST;
            case "m" -> OTHER;
            default -> PROGRESSIVE;
        };
    }
}
