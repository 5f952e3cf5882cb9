package org.mvd265.internal.core.render;

import org.mvd265.internal.core.picture.BlockMap;

/** A copy of a picture's coding units, to draw over it: intra in red, inter in green, skipped in white. */
public final class CodingUnitOverlay {
    private static final int INTRA = 0xff3030;
    private static final int INTER = 0x20e040;
    private static final int SKIP = 0xffffff;

    private final int[] codingUnits;
    private final int stride;
    private final int left;
    private final int top;

    /** {@code left} and {@code top} are how many luma samples the output picture has cropped off. */
    public CodingUnitOverlay(BlockMap blocks, int left, int top) {
        codingUnits = blocks.codingUnits.clone();
        stride = blocks.stride8;
        this.left = left;
        this.top = top;
    }

    /** Outlines each coding unit on packed RGB pixels, and tints those that are not skipped. */
    public void draw(int[] pixels, int width) {
        for (int y = top, at = 0; at < pixels.length; y++) {
            for (int x = left; x < left + width; x++, at++) {
                int unit = codingUnits[(y >> 3) * stride + (x >> 3)];
                int inside = (1 << BlockMap.log2Size(unit)) - 1;
                int colour = (unit & BlockMap.INTRA) != 0 ? INTRA : (unit & BlockMap.SKIP) != 0 ? SKIP : INTER;
                if ((x & inside) == 0 || (y & inside) == 0) {
                    pixels[at] = mix(pixels[at], colour);
                } else if (colour != SKIP) {
                    pixels[at] = mix(pixels[at], mix(pixels[at], mix(pixels[at], colour)));
                }
            }
        }
    }

    private static int mix(int a, int b) {
        return (a >> 1 & 0x7f7f7f) + (b >> 1 & 0x7f7f7f);
    }
}
