package org.mvd265.api.encode;

/** The coding units of one picture, each asked for by any luma sample (x, y) in it. */
public interface CodingDecisions {
    int frame();

    int layer();

    /** The side: 8, 16, 32 or 64. */
    int unitSize(int x, int y);

    boolean isIntra(int x, int y);

    /** Whether it takes a merge candidate, with no residual. */
    boolean isSkipped(int x, int y);
}
