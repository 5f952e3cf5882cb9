package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/**
 * How depth values turn into disparities between a view and one reference view.
 *
 * <p>A sample of depth d in the reference view lies (scale * d + 256 * offset) / 2^(precision + 9) samples further
 * left in this view. The inverse pair says the same of a sample of this view in the reference view.
 */
public record CameraParameters(int refViewIdx, int scale, int offset, int invScale, int invOffset) {
    /** For a reference view whose values come later. */
    public static CameraParameters unknown(int refViewIdx) {
        return new CameraParameters(refViewIdx, 0, 0, 0, 0);
    }

    CameraParameters code(SyntaxCoder io) {
        int cpScale = io.se(scale);
        int cpOff = io.se(offset);
        int cpInvScale = io.se(invScale + scale) - cpScale;
        return new CameraParameters(refViewIdx, cpScale, cpOff, cpInvScale, io.se(invOffset + offset) - cpOff);
    }
}
