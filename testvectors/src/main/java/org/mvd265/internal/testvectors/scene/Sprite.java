package org.mvd265.internal.testvectors.scene;

/** An image with coverage, packed as alpha, Y, Cb and Cr from the top byte down. */
final class Sprite {
    /** Gives 0xAARRGGBB for a sample. Transparent samples need a colour too, as edges are interpolated. */
    interface Painter {
        int argb(int x, int y);
    }

    private final int width;
    private final int height;
    private final int[] samples;

    Sprite(int width, int height, Painter painter) {
        this.width = width;
        this.height = height;
        samples = new int[width * height];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                samples[y * width + x] = toBt709(painter.argb(x, y));
            }
        }
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    int at(int x, int y) {
        return samples[y * width + x];
    }

    /** As {@link #at}, but transparent outside the image. */
    int atOrClear(int x, int y) {
        int insideX = Math.max(0, Math.min(width - 1, x));
        int insideY = Math.max(0, Math.min(height - 1, y));
        int sample = at(insideX, insideY);
        return insideX == x && insideY == y ? sample : sample & 0xFFFFFF;
    }

    private static int toBt709(int argb) {
        int r = argb >> 16 & 255;
        int g = argb >> 8 & 255;
        int b = argb & 255;
        int y = 16 + (47 * r + 157 * g + 16 * b + 128 >> 8);
        int cb = 128 + (-26 * r - 86 * g + 112 * b + 128 >> 8);
        int cr = 128 + (112 * r - 102 * g - 10 * b + 128 >> 8);
        return argb & 0xFF000000 | y << 16 | cb << 8 | cr;
    }
}
