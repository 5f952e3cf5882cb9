package org.mvd265.internal.core.analysis;

import org.mvd265.internal.core.field.Tile;

/** The SAD kernel in plain loops. */
final class ScalarSad implements SadKernel {
    @Override
    public void band(byte[] current, int currentAt, byte[] reference, int referenceAt, int stride, int[] sads, int at) {
        for (int block = 0; block < 16; block++) {
            int corner = Tile.y(block) * stride + Tile.x(block);
            int sad = 0;
            for (int row = corner; row < corner + 8 * stride; row += stride) {
                for (int x = 0; x < 8; x++) {
                    sad += Math.abs(current[currentAt + row + x] - reference[referenceAt + row + x]);
                }
            }
            sads[at + block] = sad;
        }
    }

    @Override
    public void mean(byte[] a, int aAt, byte[] b, int bAt, int stride, byte[] band, int to) {
        for (int y = 0; y < BAND_HEIGHT; y++) {
            for (int x = 0; x < BAND_HEIGHT; x++) {
                band[to + y * Tile.SIZE + x] = (byte) (a[aAt + y * stride + x] + b[bAt + y * stride + x] + 1 >> 1);
            }
        }
    }

    @Override
    public void keepBest(int[] sads, int at, int bias, int order, int[] best) {
        for (int i = 0; i < ENTRIES; i++) {
            int cost = Math.min(sads[at + i] + bias, SearchRules.MAX_COST);
            best[i] = Math.min(best[i], cost << SearchRules.ORDER_BITS | order);
        }
    }
}
