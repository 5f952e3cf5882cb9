package org.mvd265.internal.cli.viewer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.core.render.Composer;
import org.mvd265.internal.core.render.SourceView;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.render.Views;

/** Makes the window's pixels and title from an access unit and the controls. */
final class Painter {
    private static final double EYE_DISTANCE = 0.5;
    private static final String KEYS = "mouse: viewpoint, space: pause, right: step, D: depth, A: anaglyph, C: CUs";

    private final ClipFormat format;
    private final Upright upright;
    private final Controls controls;
    private final Composer mono;
    private final Composer anaglyph;
    private final Frame flat;
    private final Frame[] greyDepths;

    Painter(ClipFormat format, Upright upright, Controls controls) {
        this.upright = upright;
        this.format = format;
        this.controls = controls;
        int width = format.size().width();
        int height = format.size().height();

        mono = Views.composer(format, Arrangement.MONO);
        anaglyph = Views.composer(format, Arrangement.ANAGLYPH);
        flat = Frame.depth(width, height);
        greyDepths = new Frame[format.views()];
    }

    int[] paint(Still still) {
        return upright.of(asCoded(still));
    }

    private int[] asCoded(Still still) {
        List<SourceView> views = IntStream.range(0, format.views())
                .mapToObj(view -> source(still, view))
                .toList();
        if (controls.overlay) {
            int[] pixels = mono.pixels(views, place(), 0);
            List<SourceView> rig = views.stream()
                    .sorted(Comparator.comparingDouble(SourceView::rightwards))
                    .toList();
            int view = views.indexOf(rig.get((int) place()));
            int layer = !format.hasDepth() ? view : 2 * view + (controls.depth ? 1 : 0);
            still.overlays().get(layer).draw(pixels, mono.width());
            return pixels;
        }
        if (controls.anaglyph && !format.hasDepth()) {
            return anaglyph.pixels(views, Math.max(0, Math.min(place(), format.views() - 2)) + 0.5, 1);
        }
        return (controls.anaglyph ? anaglyph : mono).pixels(views, place(), EYE_DISTANCE);
    }

    String title(String name, Still still) {
        String state = controls.paused ? ", paused" : "";
        return String.format(
                Locale.ROOT, "%s: frame %d, position %.2f%s | %s", name, still.number(), place(), state, KEYS);
    }

    /** Coding units belong to a camera's picture, and without depth there is nothing between the cameras. */
    private double place() {
        double place = controls.slider * (format.views() - 1);
        if (controls.overlay || !format.hasDepth()) {
            return Math.round(place);
        }
        return format.views() == 1 ? 2 * controls.slider - 1 : place;
    }

    private SourceView source(Still still, int view) {
        List<Frame> layers = still.au().layers();
        Frame depth = format.hasDepth() ? still.au().depthToRender(view) : flat;
        Frame texture = layers.get(format.hasDepth() ? 2 * view : view);
        return new SourceView(
                controls.depth && format.hasDepth() ? grey(layers.get(2 * view + 1), view) : texture,
                depth,
                still.au().cameras().get(view));
    }

    /** A depth map as a texture, so that it is seen from the viewpoint too. */
    private Frame grey(Frame depth, int view) {
        if (greyDepths[view] == null) {
            greyDepths[view] = Frame.texture(depth.width(), depth.height());
            Arrays.fill(greyDepths[view].plane(1), (byte) 128);
            Arrays.fill(greyDepths[view].plane(2), (byte) 128);
        }
        byte[] values = depth.plane(0);
        byte[] luma = greyDepths[view].plane(0);
        for (int i = 0; i < luma.length; i++) {
            luma[i] = (byte) (16 + ((values[i] & 0xff) * 220 >> 8));
        }
        return greyDepths[view];
    }
}
