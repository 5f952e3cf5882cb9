package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.depth.DepthMap;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.RangeTag;

/**
 * Depth in a video whose levels were squeezed into 16 to 235. Encoders also write that tag by habit, around samples
 * that they have left alone, so the samples have to bear it out.
 */
record LimitedRange(String name, int bitDepth) {
    /** So many frames from the file's start decide, whichever part is read. */
    private static final int FRAMES_JUDGED = 24;

    private static final int BLACK = 16;
    private static final int WHITE = 235;
    /** Lossy coding overshoots by so many levels, and further only in a share of the samples, at edges. */
    private static final int SLACK = 6;

    private static final double MOST_BEYOND = 0.02;

    /** The next depth map of a file, or null at its end. */
    interface Maps {
        @Nullable
        DepthMap next() throws IOException;
    }

    /** Stated ends, another bit depth than the file's, and measurements all hold whatever the tags say. */
    boolean mayApplyTo(@Nullable DepthValues stated) {
        return stated == null || stated.equals(new DepthValues.Levels(0, (1 << bitDepth) - 1, false));
    }

    /** Whether a file's first maps bear out its tag. One that is only implied needs both ends reached too. */
    boolean holds(RangeTag tag, Maps maps, Consumer<String> notes) throws IOException {
        boolean far = tag == RangeTag.LIMITED;
        boolean near = far;
        for (int frame = 0; frame < FRAMES_JUDGED; frame++) {
            DepthMap map = maps.next();
            if (map == null) {
                break;
            }
            if (isExceededBy(map)) {
                return false;
            }
            far |= shareBeyond(map, BLACK + 1, Integer.MAX_VALUE) > 0;
            near |= shareBeyond(map, 0, WHITE - 1) > 0;
        }
        if (far && near) {
            notes.accept(name + ": it is in limited range, so " + levels().far() + " to " + levels().near()
                    + " become the levels 0 to 255; " + otherwise());
        }
        return far && near;
    }

    DepthValues.Levels levels() {
        return new DepthValues.Levels(BLACK << bitDepth - 8, WHITE << bitDepth - 8, true);
    }

    /** Refuses a later map whose nearest or farthest surfaces would be flattened. */
    void check(DepthMap map, int frame) throws InputException {
        if (isExceededBy(map)) {
            throw new InputException(
                    name,
                    "it starts in limited range, but frame " + frame + " goes well beyond that; " + otherwise()
                            + ", and " + levels().far() + ".." + levels().near() + " clips them");
        }
    }

    private String otherwise() {
        return "--depth-values 0.." + ((1 << bitDepth) - 1) + " takes its samples as they are";
    }

    private boolean isExceededBy(DepthMap map) {
        return shareBeyond(map, BLACK - SLACK, WHITE + SLACK) > MOST_BEYOND;
    }

    /** The ends count in 8 bits. */
    private double shareBeyond(DepthMap map, int least, int most) {
        float unit = 1 << bitDepth - 8;
        int beyond = 0;
        for (float value : map.values()) {
            beyond += value < unit * least || value > unit * most ? 1 : 0;
        }
        return (double) beyond / map.values().length;
    }
}
