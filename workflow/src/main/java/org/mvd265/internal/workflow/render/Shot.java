package org.mvd265.internal.workflow.render;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.workflow.clip.ClipFormat;

/**
 * What to render of each access unit.
 *
 * @param position 0 at the leftmost camera, 1 at the next, and so on
 * @param eyeDistance between the two views of a stereo arrangement, in the unit of {@code position}
 */
public record Shot(double position, Arrangement arrangement, double eyeDistance) {
    /** Half the step between two cameras. */
    static final double EYE_DISTANCE = 0.5;

    private static final int LIMIT = 100;

    public Shot {
        if (!(Math.abs(position) <= LIMIT && Math.abs(eyeDistance) <= LIMIT)) {
            throw new IllegalArgumentException("position and eye distance must be from -" + LIMIT + " to " + LIMIT);
        }
    }

    /** How many views its picture holds side by side. */
    int eyesAbreast() {
        return arrangement == Arrangement.SIDE_BY_SIDE ? 2 : 1;
    }

    /** Fills in what the user left unsaid. Views without depth can be shown only from where their cameras stood. */
    public static Shot of(
            ClipFormat format, @Nullable Double position, Arrangement arrangement, @Nullable Double eyeDistance) {
        if (format.hasDepth()) {
            return new Shot(
                    Objects.requireNonNullElse(position, 0.5),
                    arrangement,
                    Objects.requireNonNullElse(eyeDistance, EYE_DISTANCE));
        }
        double distance = arrangement == Arrangement.MONO ? 0 : Objects.requireNonNullElse(eyeDistance, 1.0);
        Shot shot = new Shot(Objects.requireNonNullElse(position, Math.abs(distance) / 2), arrangement, distance);
        for (double eye : new double[] {shot.position - distance / 2, shot.position + distance / 2}) {
            if (eye != Math.rint(eye) || eye < 0 || eye >= format.views()) {
                throw new IllegalArgumentException(
                        "rendering position " + eye + " needs a depth map for every view; without, there "
                                + (format.views() == 1
                                        ? "is only position 0"
                                        : "are only the cameras' own, 0 to " + (format.views() - 1)));
            }
        }
        return shot;
    }
}
