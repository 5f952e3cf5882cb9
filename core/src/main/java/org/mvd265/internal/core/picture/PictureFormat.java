package org.mvd265.internal.core.picture;

/**
 * The shape of a layer's coded pictures.
 *
 * @param width in luma samples, a multiple of 8
 * @param height in luma samples, a multiple of 8
 * @param hasChroma 4:2:0 if true, else 4:0:0
 * @param ctbLog2Size CtbLog2SizeY
 * @param bitDepth of every component
 */
public record PictureFormat(int width, int height, boolean hasChroma, int ctbLog2Size, int bitDepth) {
    public int planeCount() {
        return hasChroma ? 3 : 1;
    }

    public int widthInCtbs() {
        return ((width - 1) >> ctbLog2Size) + 1;
    }

    public int heightInCtbs() {
        return ((height - 1) >> ctbLog2Size) + 1;
    }

    public int sizeInCtbs() {
        return widthInCtbs() * heightInCtbs();
    }
}
