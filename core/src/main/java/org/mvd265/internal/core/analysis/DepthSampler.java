package org.mvd265.internal.core.analysis;

import java.util.Arrays;
import org.mvd265.internal.core.field.Tile;

/** Works out SA and SG of each depth CU, and their histograms. */
final class DepthSampler {
    private DepthSampler() {}

    static void measure(Level depth, DepthStatistics result) {
        Arrays.fill(result.histograms, 0);
        int index = 0;
        for (int y = 0; y < depth.height; y += Tile.SIZE) {
            for (int x = 0; x < depth.width; x += Tile.SIZE) {
                for (int block = 0; block < Tile.BLOCKS; block++) {
                    result.values[index++] = sample(depth, x + Tile.x(block), y + Tile.y(block), Tile.log2Size(block));
                }
            }
        }
        for (int log2Size = 3; log2Size <= 6; log2Size++) {
            countAverages(result, log2Size);
            countBackgroundGradients(result, log2Size);
        }
    }

    private static int sample(Level depth, int x, int y, int log2Size) {
        int size = 1 << log2Size;
        int a = depth.sample(x, y);
        int b = depth.sample(x + size - 1, y);
        int c = depth.sample(x, y + size - 1);
        int d = depth.sample(x + size - 1, y + size - 1);
        int centre = depth.sample(x + size / 2, y + size / 2);
        int highest = Math.max(centre, Math.max(Math.max(a, b), Math.max(c, d)));
        int lowest = Math.min(centre, Math.min(Math.min(a, b), Math.min(c, d)));
        return (a + b + c + d + centre + 2) / 5 | (highest - lowest) << 8;
    }

    private static void countAverages(DepthStatistics result, int log2Size) {
        int size = 1 << log2Size;
        for (int y = 0; y + size <= result.height; y += size) {
            for (int x = 0; x + size <= result.width; x += size) {
                result.histograms[DepthStatistics.averageHistogram(log2Size) + result.average(log2Size, x, y)]++;
            }
        }
    }

    private static void countBackgroundGradients(DepthStatistics result, int log2Size) {
        int size = 1 << log2Size;
        int threshold = result.averageThreshold(log2Size);
        for (int y = 0; y + size <= result.height; y += size) {
            for (int x = 0; x + size <= result.width; x += size) {
                if (result.average(log2Size, x, y) < threshold) {
                    result.histograms[DepthStatistics.gradientHistogram(log2Size) + result.gradient(log2Size, x, y)]++;
                }
            }
        }
    }
}
