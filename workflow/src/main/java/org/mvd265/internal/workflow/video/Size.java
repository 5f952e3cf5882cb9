package org.mvd265.internal.workflow.video;

/** A picture's size in luma samples. */
public record Size(int width, int height) {
    /** Reads {@code 1024x768}. */
    public static Size parse(String text) {
        if (!text.matches("\\d{1,9}[xX\u00D7]\\d{1,9}")) {
            throw new IllegalArgumentException("'" + text + "' is not a size such as 1024x768");
        }
        String[] sides = text.split("\\D", 2);
        return new Size(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]));
    }

    /** The next size that 4:2:0 allows. */
    public Size even() {
        return new Size(width + 1 & ~1, height + 1 & ~1);
    }

    public int samples() {
        return width * height;
    }

    @Override
    public String toString() {
        return width + "x" + height;
    }
}
