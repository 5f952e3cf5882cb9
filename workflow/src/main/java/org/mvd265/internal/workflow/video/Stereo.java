package org.mvd265.internal.workflow.video;

import java.util.List;
import org.mvd265.internal.workflow.mp4.Orientation;

/** What a source says of the views in it. */
public sealed interface Stereo {
    Stereo SINGLE = new Single();

    /** One view, as far as it says. */
    record Single() implements Stereo {}

    /** Two views in each picture. */
    record Packed(Packing packing, boolean rightFirst) implements Stereo {
        /** A source speaks of its pictures as they are stored. This holds once they are upright. */
        Packed turned(Orientation turn) {
            boolean beside = packing == Packing.SIDE_BY_SIDE;
            int horizontal = beside ? turn.a() : turn.c();
            int vertical = beside ? turn.b() : turn.d();
            return new Packed(
                    horizontal != 0 ? Packing.SIDE_BY_SIDE : Packing.TOP_BOTTOM,
                    rightFirst != (horizontal + vertical < 0));
        }
    }

    /** Two views in a way that is not taken apart, such as by rows or in turn. */
    record Interleaved() implements Stereo {}

    /**
     * A layer of HEVC for each view.
     *
     * @param layerIds those of the textures, the base view's first
     * @param places of the same views, from 0 at the left
     */
    record Layered(List<Integer> layerIds, List<Double> places, boolean hasDepth) implements Stereo {}

    /** From FFmpeg's name of the kind. */
    static Stereo named(String kind, boolean inverted) {
        return switch (kind) {
            case "2D", "unspecified" -> SINGLE;
            case "side by side" -> new Packed(Packing.SIDE_BY_SIDE, inverted);
            case "top and bottom" -> new Packed(Packing.TOP_BOTTOM, inverted);
            default -> new Interleaved();
        };
    }

    /** From the mode of an {@code st3d} box. */
    static Stereo ofMode(int mode) {
        return switch (mode) {
            case 0 -> SINGLE;
            case 1 -> new Packed(Packing.TOP_BOTTOM, false);
            case 2, 4 -> new Packed(Packing.SIDE_BY_SIDE, mode == 4);
            default -> new Interleaved();
        };
    }

    /** Another account, if this one says nothing. */
    default Stereo or(Stereo other) {
        return this instanceof Single ? other : this;
    }
}
