package org.mvd265.api.media;

/**
 * What the 256 levels of a depth map stand for in their source. They are evenly spaced in disparity, which is the
 * inverse of distance. Values are in the source's own unit, such as millimetres.
 *
 * @param near the value of level 255
 * @param far the value of level 0, even where that marks holes
 * @param unit the metres of distance, or pixels of disparity, that a value of 1 stands for; 0 if that is not known
 * @param wholeNumbers whether the source's values were integers rather than floats
 * @param holes whether level 0 marks a sample that has no value
 */
public record DepthRepresentation(
        Quantity quantity, double near, double far, double unit, boolean wholeNumbers, boolean holes) {
    private static final int NEAREST = 255;

    /** What a value measures. */
    public enum Quantity {
        /** Along the camera's axis. */
        DISTANCE,
        /** Between the view and its neighbour. */
        DISPARITY
    }

    /** Refuses a range that is empty, or that reaches through the camera. */
    public DepthRepresentation {
        boolean distance = quantity == Quantity.DISTANCE;
        if (!Double.isFinite(near + far) || near == far || (distance && !(near > 0 && far > 0))) {
            throw new IllegalArgumentException("depth from " + near + " to " + far + " is no range");
        }
        if (!(unit >= 0 && Double.isFinite(unit))) {
            throw new IllegalArgumentException("the unit of depth is " + unit + " but must be 0 or more");
        }
    }

    /** The value that a level stands for, or NaN for a hole. */
    public double value(int level) {
        if (holes && level == 0) {
            return Double.NaN;
        }
        return linear(linear(far) + (linear(near) - linear(far)) * level / NEAREST);
    }

    /** The nearest level. NaN, infinity and 0 are holes, as is a negative distance; other values are clipped. */
    public int level(double value) {
        if (isHole(value)) {
            return 0;
        }
        double level = NEAREST * (linear(value) - linear(far)) / (linear(near) - linear(far));
        return (int) Math.max(holes ? 1 : 0, Math.min(NEAREST, Math.round(level)));
    }

    /** A depth map's values at its size, row by row: its measurements, or else the {@link #value} of each level. */
    public float[] values(Frame depth) {
        return depth.measurements()
                .map(own -> own.resized(depth.width(), depth.height()).values())
                .orElseGet(() -> valuesOfLevels(depth));
    }

    private float[] valuesOfLevels(Frame depth) {
        float[] table = new float[NEAREST + 1];
        for (int level = 0; level < table.length; level++) {
            table[level] = (float) value(level);
        }
        byte[] levels = depth.plane(0);
        float[] values = new float[levels.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = table[levels[i] & 255];
        }
        return values;
    }

    /** A depth map with the {@link #level} of each value, and the values, row by row, as its measurements. */
    public Frame levels(float[] values, int width, int height) {
        Frame depth = Frame.depth(width, height);
        byte[] levels = depth.plane(0);
        Measurements own = new Measurements(width, height, values.clone());
        for (int i = 0; i < values.length; i++) {
            levels[i] = (byte) level(values[i]);
            own.values()[i] = isHole(values[i]) ? Float.NaN : values[i];
        }
        depth.setMeasurements(own);
        return depth;
    }

    /** The same with another range. */
    public DepthRepresentation withRange(double nearValue, double farValue) {
        return new DepthRepresentation(quantity, nearValue, farValue, unit, wholeNumbers, holes);
    }

    private boolean isHole(double value) {
        return !Double.isFinite(value) || (value == 0 && holes) || (value <= 0 && quantity == Quantity.DISTANCE);
    }

    /** To the scale on which levels are evenly spaced, and back. */
    private double linear(double value) {
        return quantity == Quantity.DISTANCE ? 1 / value : value;
    }
}
