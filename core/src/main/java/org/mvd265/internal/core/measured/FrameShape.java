package org.mvd265.internal.core.measured;

/**
 * What all frames from one restart to the next have in common.
 *
 * @param hasPalette whether symbols are places in a {@link Palette}, rather than keys
 * @param version of the format, which changes the model for slopes
 */
record FrameShape(int width, int height, Keys keys, boolean hasPalette, int version) {
    int samples() {
        return width * height;
    }
}
