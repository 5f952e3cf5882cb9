package org.mvd265.internal.core.decode;

import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.picture.Picture;

/** The order of a picture's CTUs: tile by tile, and row by row within each. */
final class TileScan {
    /** CtbAddrTsToRs. */
    final int[] rasterAddresses;

    /** Also sets the picture's {@link Picture#tileIds}. */
    TileScan(Pps pps, Picture picture) {
        int width = picture.format.widthInCtbs();
        int[] columns = borders(pps, pps.columnWidthMinus1, pps.numTileColumnsMinus1 + 1, width);
        int[] rows = borders(pps, pps.rowHeightMinus1, pps.numTileRowsMinus1 + 1, picture.format.heightInCtbs());
        int columnCount = columns.length - 1;
        rasterAddresses = new int[picture.tileIds.length];
        int next = 0;
        for (int tile = 0; tile < columnCount * (rows.length - 1); tile++) {
            for (int y = rows[tile / columnCount]; y < rows[tile / columnCount + 1]; y++) {
                for (int x = columns[tile % columnCount]; x < columns[tile % columnCount + 1]; x++) {
                    rasterAddresses[next++] = y * width + x;
                    picture.tileIds[y * width + x] = tile;
                }
            }
        }
    }

    private static int[] borders(Pps pps, int[] sizesMinus1, int count, int total) {
        int[] borders = new int[count + 1];
        for (int i = 1; i <= count; i++) {
            borders[i] =
                    pps.uniformSpacingFlag || i == count ? i * total / count : borders[i - 1] + sizesMinus1[i - 1] + 1;
            BitstreamException.check(borders[i] > borders[i - 1], "the tiles do not fit the picture");
        }
        return borders;
    }
}
