package org.mvd265.internal.core.render;

import java.util.List;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;

/** Renders the views that an arrangement needs, and joins them. One worker's scratch, for one picture size. */
public final class Composer {
    private final ViewSynthesiser synthesiser;
    private final Arrangement arrangement;
    private final Rgb rgb;

    private final int[] pixels;
    private final int[] leftPixels;
    private Frame eye;
    private Frame picture;

    /** The size is that of one view. */
    public Composer(int width, int height, Arrangement arrangement, Rgb rgb) {
        this.rgb = rgb;
        this.arrangement = arrangement;
        synthesiser = new ViewSynthesiser(width);
        makeFrames(width, height, 8);
        pixels = new int[picture.plane(0).length];
        leftPixels = new int[arrangement == Arrangement.ANAGLYPH ? pixels.length : 0];
    }

    private void makeFrames(int width, int height, int bitDepth) {
        picture = Frame.texture(arrangement == Arrangement.SIDE_BY_SIDE ? 2 * width : width, height, bitDepth);
        eye = arrangement == Arrangement.SIDE_BY_SIDE ? Frame.texture(width, height, bitDepth) : picture;
    }

    private void followBitDepth(List<SourceView> views) {
        int bitDepth = views.get(0).texture().bitDepth();
        if (bitDepth != eye.bitDepth()) {
            makeFrames(eye.width(), eye.height(), bitDepth);
        }
    }

    /** The width of what it composes. */
    public int width() {
        return picture.width();
    }

    /**
     * Composes a picture of the textures' bit depth, which is valid until the next call.
     *
     * @param place as in {@link ViewSynthesiser#render}; for two views, midway between the eyes
     * @param eyeDistance in the unit of {@code place}
     */
    public Frame frame(List<SourceView> views, double place, double eyeDistance) {
        followBitDepth(views);
        switch (arrangement) {
            case MONO -> synthesiser.render(views, place, picture);
            case ANAGLYPH -> rgb.toFrame(pixels(views, place, eyeDistance), picture);
            case SIDE_BY_SIDE -> {
                for (int side = 0; side < 2; side++) {
                    synthesiser.render(views, place + (side - 0.5) * eyeDistance, eye);
                    paste(side);
                }
            }
        }
        return picture;
    }

    /** As {@link #frame}, in packed RGB. */
    public int[] pixels(List<SourceView> views, double place, double eyeDistance) {
        if (arrangement != Arrangement.ANAGLYPH) {
            rgb.fromFrame(frame(views, place, eyeDistance), pixels);
            return pixels;
        }
        followBitDepth(views);
        synthesiser.render(views, place - eyeDistance / 2, eye);
        rgb.fromFrame(eye, leftPixels);
        synthesiser.render(views, place + eyeDistance / 2, eye);
        rgb.fromFrame(eye, pixels);
        for (int i = 0; i < pixels.length; i++) {
            // The red eye gets brightness, not redness, or objects with no red in them would be seen by one eye alone.
            int left = leftPixels[i];
            int grey = (77 * (left >> 16) + 150 * (left >> 8 & 0xff) + 29 * (left & 0xff)) >> 8;
            pixels[i] = grey << 16 | (pixels[i] & 0xffff);
        }
        return pixels;
    }

    private void paste(int side) {
        for (int c = 0; c < eye.planeCount(); c++) {
            int length = c == 0 ? eye.width() : eye.width() / 2;
            for (int at = 0; at < Samples.count(eye, c); at += length) {
                Samples.copy(eye, c, at, picture, 2 * at + side * length, length);
            }
        }
    }
}
