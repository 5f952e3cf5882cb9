package org.mvd265.internal.core.roi;

import static org.mvd265.internal.core.roi.RoiKernels.CELL;

import org.mvd265.api.media.Frame;

/** Classes each cell, and turns the classes into filter strengths through a low-pass filtered quality map. */
final class RoiDetector {
    private static final int[] BINOMIAL = {1, 4, 6, 4, 1};

    private byte[] skinCounts = new byte[0];

    /** An ellipse about Cb 110, Cr 152. Its half axes are about 24, along falling Cb and rising Cr, and 13. */
    static boolean isSkin(int cb, int cr) {
        int u = cb - 110;
        int v = cr - 152;
        return 13 * u * u + 16 * u * v + 18 * v * v <= 4096;
    }

    void detect(RoiJob job, RoiPicture into) {
        if (skinCounts.length != into.classes.length) {
            skinCounts = new byte[into.classes.length];
        }
        for (int cell = 0; job.skin() && cell < skinCounts.length; cell++) {
            skinCounts[cell] = (byte) countSkin(job.texture(), cell % into.columns, cell / into.columns);
        }
        for (int cell = 0; cell < into.classes.length; cell++) {
            int column = cell % into.columns;
            int row = cell / into.columns;
            boolean skin = job.skin() && skinAround(into, column, row) >= RoiKernels.SKIN_QUORUM;
            into.classes[cell] =
                    (byte) ((isNear(job, column, row) ? RoiPicture.NEAR : 0) | (skin ? RoiPicture.SKIN : 0));
        }
        for (int cell = 0; cell < into.strengths.length; cell++) {
            into.strengths[cell] =
                    (byte) (into.classes[cell] != 0 ? 0 : strength(into, cell % into.columns, cell / into.columns));
        }
    }

    private static boolean isNear(RoiJob job, int column, int row) {
        Frame depth = job.depth();
        byte[] samples = depth.plane(0);
        for (int y = row * CELL; y < Math.min((row + 1) * CELL, depth.height()); y++) {
            for (int x = column * CELL; x < Math.min((column + 1) * CELL, depth.width()); x++) {
                if ((samples[y * depth.width() + x] & 0xff) >= job.threshold()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int countSkin(Frame texture, int column, int row) {
        int width = texture.width() / 2;
        int side = CELL / 2;
        int count = 0;
        for (int i = 0; i < side * side; i++) {
            int y = Math.min(row * side + i / side, texture.height() / 2 - 1);
            int at = y * width + Math.min(column * side + i % side, width - 1);
            count += isSkin(texture.plane(1)[at] & 0xff, texture.plane(2)[at] & 0xff) ? 1 : 0;
        }
        return count;
    }

    /** Counting over the neighbours too drops specks, and closes over eyes and mouths. */
    private int skinAround(RoiPicture picture, int column, int row) {
        int count = 0;
        for (int i = 0; i < 9; i++) {
            count += skinCounts[picture.nearestCell(column + i % 3 - 1, row + i / 3 - 1)];
        }
        return count;
    }

    private static int strength(RoiPicture picture, int column, int row) {
        int quality = 0;
        for (int j = 0; j < BINOMIAL.length; j++) {
            for (int i = 0; i < BINOMIAL.length; i++) {
                if (picture.classes[picture.nearestCell(column + i - 2, row + j - 2)] != 0) {
                    quality += BINOMIAL[i] * BINOMIAL[j];
                }
            }
        }
        return Math.max(1, RoiKernels.MAX_STRENGTH - (quality + RoiKernels.QUALITY_STEP - 1) / RoiKernels.QUALITY_STEP);
    }
}
