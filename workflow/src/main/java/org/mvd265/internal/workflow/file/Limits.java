package org.mvd265.internal.workflow.file;

/** What the input layer takes. Each limit is checked before memory is set aside for it. */
public final class Limits {
    public static final int MAX_SIDE = 8192;

    /** The picture size of HEVC's highest level. */
    public static final int MAX_SAMPLES = 35_651_584;

    public static final int MAX_VIEWS = 16;
    public static final int MAX_FRAMES = 100_000_000;
    public static final int MAX_CAMERA_FILE_BYTES = 64 << 20;
    public static final int MAX_CONFIG_BYTES = 4 << 20;

    /** The boxes within one box of an MP4 file, and so also its tracks and a track's sample entries. */
    public static final int MAX_CHILD_BOXES = 4096;

    /** The stretches in one track's edit list. */
    public static final int MAX_EDITS = 1 << 16;

    /** All the sample entries of one track, with their parameter sets. */
    public static final int MAX_ENTRY_BYTES = 1 << 20;

    /** One sample of an MP4 file, with all its layers. */
    public static final int MAX_SAMPLE_BYTES = 256 << 20;

    private Limits() {}

    /** Refuses a picture of {@code viewColumns} by {@code viewRows} views, each of which would be beyond the limits. */
    public static void checkSize(Object file, long width, long height, int viewColumns, int viewRows)
            throws InputException {
        if (width <= 0 || height <= 0) {
            throw new InputException(file, "the size " + width + "x" + height + " is not positive");
        }
        if (width / viewColumns > MAX_SIDE
                || height / viewRows > MAX_SIDE
                || width * height / viewColumns / viewRows > MAX_SAMPLES) {
            throw new InputException(
                    file,
                    "the size " + width + "x" + height + " is beyond the limit of " + MAX_SIDE + " a side and "
                            + MAX_SAMPLES + " samples");
        }
    }
}
