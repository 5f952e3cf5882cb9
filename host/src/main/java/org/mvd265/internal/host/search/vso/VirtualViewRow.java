package org.mvd265.internal.host.search.vso;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Plane;

/**
 * One CTU row of the view midway to a neighbour, ready to tell how its error changes when a block of the source depth
 * is replaced. The rest of the line keeps its source depth, so blocks can be judged in any order. One thread at a time.
 *
 * <p>This follows the synthesized view distortion change (SVDC) and its renderer model, which renders only what a block
 * can alter, as published by G. Tech, H. Schwarz, K. Müller and T. Wiegand of Fraunhofer HHI.
 */
final class VirtualViewRow {
    private static final int LINES = 64;

    /** Where two views see depths further apart than this, the nearer one wins. */
    private static final int BLEND_RANGE = 76;

    private final int width;
    private final LineWarp own;
    private final LineWarp other;
    private final short[] textureLine;
    private final short[] depthLine;
    private final Line[] lines = new Line[LINES];
    private boolean reversed;

    /** In the own view's direction. */
    private final class Line {
        final short[] texture = new short[width + 2 * LineWarp.MARGIN];
        final short[] depth = new short[width + 1];

        /** After each sample of the source depth is drawn. */
        final short[] frontiers = new short[width + 1];

        final short[] otherValues = new short[width];
        final short[] otherDepths = new short[width];

        /** The view as rendered from the sources. */
        final short[] wanted = new short[width];

        /** Up to each target: the squared error with the source depth. */
        final int[] errorSums = new int[width + 1];
    }

    VirtualViewRow(int width) {
        this.width = width;
        own = new LineWarp(width);
        other = new LineWarp(width);
        textureLine = new short[width + 2 * LineWarp.MARGIN];
        depthLine = new short[width + 1];
        Arrays.setAll(lines, y -> new Line());
    }

    void prepare(VirtualView view, int top) {
        reversed = view.reversed;
        own.shifts = view.ownShifts;
        other.shifts = view.otherShifts;
        for (int y = top; y < Math.min(top + LINES, view.own.depth().height()); y++) {
            Line line = lines[y % LINES];
            drawOther(view.other, false, y, line);
            load(view.own.texture(), null, y, reversed, line.texture, LineWarp.MARGIN);
            load(view.own.depth(), null, y, reversed, line.depth, 0);
            own.finish(line.texture, own.draw(line.texture, line.depth, 0, width - 1, width));
            for (int x = 0; x < width; x++) {
                line.wanted[x] = (short) blend(line, x);
            }
            if (view.other.codedTexture() != null) {
                drawOther(view.other, true, y, line);
            }
            load(view.own.texture(), view.own.codedTexture(), y, reversed, line.texture, LineWarp.MARGIN);
            own.finish(line.texture, own.draw(line.texture, line.depth, 0, width - 1, width));
            summarise(line);
        }
    }

    private void drawOther(ViewSamples view, boolean coded, int y, Line line) {
        load(view.texture(), coded ? view.codedTexture() : null, y, !reversed, textureLine, LineWarp.MARGIN);
        load(view.depth(), coded ? view.codedDepth() : null, y, !reversed, depthLine, 0);
        other.finish(textureLine, other.draw(textureLine, depthLine, 0, width - 1, width));
        for (int x = 0; x < width; x++) {
            line.otherValues[x] = other.values[width - 1 - x];
            line.otherDepths[x] = other.depths[width - 1 - x];
        }
    }

    private void summarise(Line line) {
        int frontier = width;
        line.frontiers[width] = (short) width;
        for (int x = width - 1; x >= 0; x--) {
            frontier = Math.min(frontier, Math.max(0, (4 * x + own.shifts[line.depth[x]] + 3) >> 2));
            line.frontiers[x] = (short) frontier;
        }
        for (int x = 0; x < width; x++) {
            int error = blend(line, x) - line.wanted[x];
            line.errorSums[x + 1] = line.errorSums[x] + error * error;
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

    private int blend(Line line, int x) {
        int nearer = own.depths[x] - line.otherDepths[x];
        if (Math.abs(nearer) <= BLEND_RANGE && (own.depths[x] ^ line.otherDepths[x]) >= 0) {
            return (own.values[x] + line.otherValues[x] + 1) >> 1;
        }
        return nearer > 0 ? own.values[x] : line.otherValues[x];
    }

    /** The change in the view's squared error with a square of other depth at picture position (x, y). */
    long change(Plane depth, int at, int x, int y, int size) {
        int first = reversed ? width - x - size : x;
        int end = first + size;
        long change = 0;
        for (int i = 0; i < size; i++) {
            Line line = lines[(y + i) % LINES];
            int from = at + i * depth.stride;
            if (reversed) {
                for (int j = 0; j < size; j++) {
                    depthLine[end - 1 - j] = depth.samples[from + j];
                }
            } else {
                System.arraycopy(depth.samples, from, depthLine, first, size);
            }
            change += change(line, first, end);
        }
        return change;
    }

    private int change(Line line, int first, int end) {
        int x = Math.max(0, first - 1);
        depthLine[end] = line.depth[end];
        depthLine[x] = x < first ? line.depth[x] : depthLine[x];
        int right = line.frontiers[end];
        int left = own.draw(line.texture, depthLine, x, end - 1, right);
        while (left != line.frontiers[x] && x > 0) {
            x--;
            left = own.draw(line.texture, line.depth, x, x, left);
        }
        int sum = line.errorSums[left] - line.errorSums[right];
        for (int target = left; target < right; target++) {
            int error = blend(line, target) - line.wanted[target];
            sum += error * error;
        }
        return sum;
    }
}
