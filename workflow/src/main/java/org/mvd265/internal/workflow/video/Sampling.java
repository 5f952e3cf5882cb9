package org.mvd265.internal.workflow.video;

/** The planes of a source picture, and how the second and third are subsampled. */
public enum Sampling {
    MONO("grey", 1, 0, 0),
    YUV420("4:2:0", 3, 1, 1),
    YUV411("4:1:1", 3, 2, 0),
    YUV422("4:2:2", 3, 1, 0),
    YUV444("4:4:4", 3, 0, 0),
    YUVA444("4:4:4 with alpha", 4, 0, 0),
    /** Green, blue and red planes. */
    GBR("RGB", 3, 0, 0);

    final int planes;
    final int shiftX;
    final int shiftY;
    private final String label;

    Sampling(String label, int planes, int shiftX, int shiftY) {
        this.label = label;
        this.planes = planes;
        this.shiftX = shiftX;
        this.shiftY = shiftY;
    }

    @Override
    public String toString() {
        return label;
    }
}
