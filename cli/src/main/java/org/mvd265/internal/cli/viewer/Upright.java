package org.mvd265.internal.cli.viewer;

import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.mp4.Orientation;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Size;

/** Crops and turns painted pixels as a file says. It comes last, since views and coding units lie as they are coded. */
final class Upright {
    final Size size;
    private final int first;
    private final int stepRight;
    private final int stepDown;
    private final boolean idle;
    private final int[] shown;

    Upright(Framing framing, Size stored) {
        size = framing.shown(stored);
        Orientation turn = framing.orientation();
        Margins margins = framing.margins();
        int x = turn.a() + turn.b() < 0 ? stored.width() - margins.right() - 1 : margins.left();
        int y = turn.c() + turn.d() < 0 ? stored.height() - margins.bottom() - 1 : margins.top();
        first = y * stored.width() + x;
        stepRight = turn.c() * stored.width() + turn.a();
        stepDown = turn.d() * stored.width() + turn.b();
        idle = framing.isNone();
        shown = new int[idle ? 0 : size.width() * size.height()];
    }

    /** Valid until the next call. */
    int[] of(int[] stored) {
        if (idle) {
            return stored;
        }
        for (int y = 0; y < size.height(); y++) {
            for (int x = 0; x < size.width(); x++) {
                shown[y * size.width() + x] = stored[first + y * stepDown + x * stepRight];
            }
        }
        return shown;
    }
}
