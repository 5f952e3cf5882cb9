package org.mvd265.api.media;

/** A colour's place in the CIE 1931 diagram, in steps of 1/50,000: D65 is 15635, 16450. */
public record Chromaticity(int x, int y) {
    /** Refuses what a stream has no room for. */
    public Chromaticity {
        HdrFields.check("a chromaticity coordinate", x, HdrFields.SHORT);
        HdrFields.check("a chromaticity coordinate", y, HdrFields.SHORT);
    }

    @Override
    public String toString() {
        return x + "," + y;
    }
}
