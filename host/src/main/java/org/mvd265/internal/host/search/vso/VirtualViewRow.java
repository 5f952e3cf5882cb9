package org.mvd265.internal.host.search.vso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.BlendKernels;
import org.mvd265.internal.core.picture.Plane;

/**
 * One CTU row of a view towards a neighbour, ready to tell how its error changes when a block of the source depth
 * is replaced. The rest of the line keeps its source depth, so blocks can be judged in any order. One thread at a time.
 *
 * <p>This follows the synthesized view distortion change (SVDC) and its renderer model, which renders only what a block
 * can alter, as published by G. Tech, H. Schwarz, K. Müller and T. Wiegand of Fraunhofer HHI.
 */
final class VirtualViewRow {
    private static final int LINES = 64;

    private final BlendKernels kernels;
    private final int width;
    private final LineWarp own;
    private final LineWarp other;
    private final short[] textureLine;
    private final short[] depthLine;
    private final int[] trial;

    /** Those that are rendered, from the top. */
    private final List<Line> lines = new ArrayList<>();

    private boolean reversed;
    private VirtualCamera camera = VirtualCamera.SPARSE.get(0);

    /** In the own view's direction. */
    private final class Line {
        final short[] texture = new short[width + 2 * LineWarp.MARGIN];
        final short[] depth = new short[width + 1];

        /** After each sample of the source depth is drawn. */
        final short[] frontiers = new short[width + 1];

        /** What the other view shows, as in {@link LineWarp#drawn}. */
        final int[] other = new int[trial.length];

        /** The view as rendered from the sources. */
        final int[] wanted = new int[trial.length];

        /** The view as rendered from what is coded, and the own source depth. */
        final int[] before = new int[trial.length];
    }

    VirtualViewRow(BlendKernels kernels, int width) {
        this.kernels = kernels;
        trial = new int[width + BlendKernels.SPARE];
        this.width = width;
        own = new LineWarp(width);
        other = new LineWarp(width);
        textureLine = new short[width + 2 * LineWarp.MARGIN];
        depthLine = new short[width + 1];
    }

    void prepare(VirtualView view, int top) {
        reversed = view.reversed;
        own.shift = view.ownShift;
        other.shift = view.otherShift;
        camera = view.camera;
        int bottom = Math.min(top + LINES, view.own.depth().height());
        for (int y = top + camera.firstLine(), i = 0; y < bottom; y += camera.lineStep(), i++) {
            if (i == lines.size()) {
                lines.add(new Line());
            }
            prepare(view, y, lines.get(i));
        }
    }

    private void prepare(VirtualView view, int y, Line line) {
        drawOther(view.other, false, y, line);
        load(view.own.texture(), null, y, reversed, line.texture, LineWarp.MARGIN);
        load(view.own.depth(), null, y, reversed, line.depth, 0);
        own.drawAll(line.texture, line.depth);
        blend(line, line.wanted, 0, width);
        if (view.other.codedTexture() != null) {
            drawOther(view.other, true, y, line);
        }
        load(view.own.texture(), view.own.codedTexture(), y, reversed, line.texture, LineWarp.MARGIN);
        own.drawAll(line.texture, line.depth);
        blend(line, line.before, 0, width);
        findFrontiers(line);
    }

    private void drawOther(ViewSamples view, boolean coded, int y, Line line) {
        load(view.texture(), coded ? view.codedTexture() : null, y, !reversed, textureLine, LineWarp.MARGIN);
        load(view.depth(), coded ? view.codedDepth() : null, y, !reversed, depthLine, 0);
        other.drawAll(textureLine, depthLine);
        for (int x = 0; x < width; x++) {
            line.other[x] = other.drawn[width - 1 - x];
        }
    }

    private void findFrontiers(Line line) {
        int frontier = width;
        line.frontiers[width] = (short) width;
        for (int x = width - 1; x >= 0; x--) {
            frontier = Math.min(frontier, Math.max(0, (own.placeOf(x, line.depth[x]) + 3) >> 2));
            line.frontiers[x] = (short) frontier;
        }
    }

    /** Copies a line of the coded plane, or else of the source, and repeats its ends. */
    private void load(Frame source, @Nullable Plane coded, int y, boolean backwards, short[] into, int margin) {
        int to = backwards ? margin + width - 1 : margin;
        int step = backwards ? -1 : 1;
        if (coded == null) {
            byte[] samples = source.plane(0);
            for (int x = 0; x < width; x++) {
                into[to + x * step] = (short) (samples[y * width + x] & 0xff);
            }
        } else {
            for (int x = 0, at = coded.index(0, y); x < width; x++) {
                into[to + x * step] = coded.samples[at + x];
            }
        }
        Arrays.fill(into, 0, margin, into[margin]);
        Arrays.fill(into, margin + width, into.length, into[margin + width - 1]);
    }

    private void blend(Line line, int[] into, int from, int to) {
        kernels.blend(own.drawn, line.other, camera.quarters(), into, from, to);
    }

    /** The change in the squared error of some of the rendered lines. */
    long change(RenderedCu square, Lines chosen) {
        int first = reversed ? width - square.x - square.size : square.x;
        int line = square.y % LINES / camera.lineStep();
        long change = 0;
        for (int y = camera.firstLine(); y < square.size; y += camera.lineStep(), line++) {
            if (chosen.has(line)) {
                loadTrial(square, y, first);
                change += change(lines.get(line), first, first + square.size);
            }
        }
        return change;
    }

    private void loadTrial(RenderedCu square, int y, int first) {
        short[] samples = square.plane.samples;
        int from = square.at + y * square.plane.stride;
        if (reversed) {
            for (int x = 0, last = first + square.size - 1; x != square.size; x++) {
                depthLine[last - x] = samples[from + x];
            }
        } else {
            System.arraycopy(samples, from, depthLine, first, square.size);
        }
    }

    private int change(Line line, int first, int end) {
        int right = line.frontiers[end];
        own.frontier = right;
        own.place = own.placeOf(end, line.depth[end]);
        own.draw(line.texture, depthLine, first, end);
        for (int x = first; x > 0 && !isAsBefore(line, x); x--) {
            own.draw(line.texture, line.depth, x - 1, x);
        }
        blend(line, trial, own.frontier, right);
        return kernels.errorChange(trial, line.before, line.wanted, own.frontier, right);
    }

    /** Whether the samples left of x would be drawn as they are with the source depth. */
    private boolean isAsBefore(Line line, int x) {
        return own.frontier == line.frontiers[x] && own.place == own.placeOf(x, line.depth[x]);
    }
}
