package org.mvd265.internal.host.lookahead;

import java.util.Objects;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/** Tells whether a view is lit so unlike the base view that compensating for it is worth a flag in each unit. */
final class Illumination {
    private static final int BLOCK = 16;
    private static final int STEP = 3 * BLOCK;
    private static final int SAMPLES = 16;

    /** The difference in brightness that a block must have, and the share of blocks that must have it. */
    private static final int LEAST_DIFFERENCE = 2;

    private static final double SHARE = 0.1;

    private Illumination() {}

    static boolean differs(SourceAu au, int view) {
        SourcePicture picture = au.views().get(view);
        VectorField field = Objects.requireNonNull(picture.fields.get(0));
        int blocks = 0;
        int differing = 0;
        for (int y = 0; y + BLOCK <= field.height; y += STEP) {
            for (int x = 0; x + BLOCK <= field.width; x += STEP) {
                int mv = field.mv(4, x, y);
                int shift = Math.abs(brightness(picture.texture, x, y)
                        - brightness(au.views().get(0).texture, x + Mv.x(mv), y + Mv.y(mv)));
                // Where the shift is only a small part of the error, the block is occluded rather than lit otherwise.
                differing +=
                        shift >= LEAST_DIFFERENCE * SAMPLES && 2 * shift * BLOCK * BLOCK >= field.sad(4, x, y) * SAMPLES
                                ? 1
                                : 0;
                blocks++;
            }
        }

        return differing >= SHARE * blocks;
    }

    private static int brightness(Frame frame, int x, int y) {
        int left = Math.max(0, Math.min(frame.width() - BLOCK, x));
        int top = Math.max(0, Math.min(frame.height() - BLOCK, y));
        int sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            sum += frame.plane(0)[(top + i) * frame.width() + left + 5 * i % BLOCK] & 0xff;
        }
        return sum;
    }
}
