package org.mvd265.internal.workflow.depth;

import org.mvd265.api.media.Measurements;
import org.mvd265.internal.workflow.video.Size;

/** A depth map in its source's own values, row by row. A hole is NaN. */
@SuppressWarnings("ArrayRecordComponent")
public record DepthMap(Size size, float[] values) {
    /** Renderers write this or more where nothing was hit. */
    private static final float INFINITELY_FAR = 1e9f;

    /** The same values, not copied. */
    public Measurements measurements() {
        return new Measurements(size.width(), size.height(), values);
    }

    /** Makes NaN of all that sensors and programs write for no value, in a source of so many bits. */
    public DepthMap markHoles(DepthValues meaning, int bitDepth) {
        boolean distance = meaning instanceof DepthValues.Distance;
        for (int i = 0; i < values.length; i++) {
            float value = values[i];
            if (value == 0
                    || Math.abs(value) >= INFINITELY_FAR
                    || (value < 0 && distance)
                    || (value == Character.MAX_VALUE && bitDepth == 16)) {
                values[i] = Float.NaN;
            }
        }
        return this;
    }

    /**
     * Scales it to a region by taking the nearest sample, since a mean of near and far would be a surface that is not
     * there. The last column and row are repeated to fill a padded size.
     */
    public DepthMap scaled(Size region, Size padded) {
        if (size.equals(region) && region.equals(padded)) {
            return this;
        }
        float[] scaled = new float[padded.samples()];
        for (int y = 0; y < padded.height(); y++) {
            int row = nearest(y, region.height(), size.height()) * size.width();
            for (int x = 0; x < padded.width(); x++) {
                scaled[y * padded.width() + x] = values[row + nearest(x, region.width(), size.width())];
            }
        }
        return new DepthMap(padded, scaled);
    }

    private static int nearest(int position, int newSide, int oldSide) {
        return Math.min(oldSide - 1, (2 * position + 1) * oldSide / (2 * newSide));
    }
}
