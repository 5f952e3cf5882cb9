package org.mvd265.internal.testvectors.scene;

import org.mvd265.api.media.Frame;

/** Composes sprites from back to front, at positions that are exact to 1/256 of a sample. */
final class Painting {
    private final int width;
    private final int height;
    private final int[] colours;
    private final Frame depth;

    Painting(int width, int height) {
        this.width = width;
        this.height = height;
        colours = new int[width * height];
        depth = Frame.depth(width, height);
    }

    /** Fills row {@code y} with a row of the sprite, moved left by {@code shift}. */
    void drawRepeating(Sprite sprite, int row, int y, double shift, int depthValue) {
        long start = Math.round(shift * 256);
        int weight = (int) (start & 255);
        int source = Math.floorMod(start >> 8, sprite.width());
        for (int x = 0; x < width; x++) {
            int next = source + 1 == sprite.width() ? 0 : source + 1;
            put(y * width + x, Paint.blend(sprite.at(source, row), sprite.at(next, row), weight), depthValue);
            source = next;
        }
    }

    /** Draws the sprite with its top left corner at a place. */
    void draw(Sprite sprite, double left, double top, int depthValue) {
        int startX = (int) Math.round(-left * 256);
        int startY = (int) Math.round(-top * 256);
        int endX = Math.min(width, sprite.width() - (startX >> 8));
        int endY = Math.min(height, sprite.height() - (startY >> 8));
        for (int y = Math.max(0, -1 - (startY >> 8)); y < endY; y++) {
            int v = y + (startY >> 8);
            for (int x = Math.max(0, -1 - (startX >> 8)); x < endX; x++) {
                int u = x + (startX >> 8);
                int upper = Paint.blend(sprite.atOrClear(u, v), sprite.atOrClear(u + 1, v), startX & 255);
                int lower = Paint.blend(sprite.atOrClear(u, v + 1), sprite.atOrClear(u + 1, v + 1), startX & 255);
                put(y * width + x, Paint.blend(upper, lower, startY & 255), depthValue);
            }
        }
    }

    private void put(int at, int sample, int depthValue) {
        int alpha = sample >>> 24;
        colours[at] = Paint.blend(colours[at], sample, alpha + (alpha >> 7));
        if (alpha >= 128) {
            depth.plane(0)[at] = (byte) depthValue;
        }
    }

    Frame texture() {
        Frame frame = Frame.texture(width, height);
        byte[] luma = frame.plane(0);
        for (int i = 0; i < luma.length; i++) {
            luma[i] = (byte) (colours[i] >> 16);
        }
        for (int y = 0, to = 0; y < height; y += 2) {
            for (int at = y * width; at < (y + 1) * width; at += 2, to++) {
                int upper = Paint.blend(colours[at], colours[at + 1], 128);
                int mean = Paint.blend(upper, Paint.blend(colours[at + width], colours[at + width + 1], 128), 128);
                frame.plane(1)[to] = (byte) (mean >> 8);
                frame.plane(2)[to] = (byte) mean;
            }
        }
        return frame;
    }

    Frame depth() {
        return depth;
    }
}
