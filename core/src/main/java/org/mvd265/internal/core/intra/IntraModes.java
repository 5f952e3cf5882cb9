package org.mvd265.internal.core.intra;

import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;

/** Derives the most probable luma modes and the chroma mode. Three candidates are packed in an int, a byte each. */
public final class IntraModes {
    public static final int PLANAR = 0;
    public static final int DC = 1;
    public static final int HORIZONTAL = 10;
    public static final int DIAGONAL = 18;
    public static final int VERTICAL = 26;
    public static final int COUNT = 35;

    /** A depth mode: two flat segments, divided by a straight line. */
    public static final int WEDGELET = 35;

    /** A depth mode: two flat segments, divided as the texture is. */
    public static final int CONTOUR = 36;

    /** The intra_chroma_pred_mode that takes the luma mode. */
    public static final int CHROMA_AS_LUMA = 4;

    private static final int[] CHROMA_MODES = {PLANAR, VERTICAL, HORIZONTAL, DC};

    private IntraModes() {}

    /** candModeList of the prediction block at (x, y). */
    public static int candidates(Picture picture, Availability availability, int x, int y) {
        boolean ctbTop = (y & ((1 << picture.format.ctbLog2Size()) - 1)) == 0;
        int a = availability.hasLeft(x) ? modeAt(picture.blocks, x - 1, y) : DC;
        int b = ctbTop ? DC : modeAt(picture.blocks, x, y - 1);
        if (a == b) {
            return a < 2 ? pack(PLANAR, DC, VERTICAL) : pack(a, 2 + (a + 29) % 32, 2 + (a - 1) % 32);
        }
        if (a != PLANAR && b != PLANAR) {
            return pack(a, b, PLANAR);
        }
        return pack(a, b, a != DC && b != DC ? DC : VERTICAL);
    }

    private static int modeAt(BlockMap blocks, int x, int y) {
        boolean predicted = (blocks.codingUnit(x, y) & (BlockMap.INTRA | BlockMap.PCM)) == BlockMap.INTRA;
        int mode = blocks.intraModes[blocks.index4(x, y)];
        return predicted && !isSegmented(mode) ? mode : DC;
    }

    public static boolean isSegmented(int mode) {
        return mode >= WEDGELET;
    }

    private static int pack(int first, int second, int third) {
        return first | second << 8 | third << 16;
    }

    public static int candidate(int candidates, int mpmIdx) {
        return candidates >> 8 * mpmIdx & 0xff;
    }

    /** The mpm_idx of a mode, or -1 if it is no candidate. */
    public static int mpmIdx(int candidates, int mode) {
        for (int i = 0; i < 3; i++) {
            if (candidate(candidates, i) == mode) {
                return i;
            }
        }
        return -1;
    }

    /** The rem_intra_luma_pred_mode of a mode that is no candidate. */
    public static int remainder(int candidates, int mode) {
        int remainder = mode;
        for (int i = 0; i < 3; i++) {
            remainder -= candidate(candidates, i) < mode ? 1 : 0;
        }
        return remainder;
    }

    /** The mode that a rem_intra_luma_pred_mode stands for. */
    public static int fromRemainder(int candidates, int remainder) {
        int mode = remainder;
        while (mpmIdx(candidates, mode) >= 0 || remainder(candidates, mode) < remainder) {
            mode++;
        }
        return mode;
    }

    /** IntraPredModeC. */
    public static int chromaMode(int intraChromaPredMode, int lumaMode) {
        if (intraChromaPredMode == CHROMA_AS_LUMA) {
            return lumaMode;
        }
        int mode = CHROMA_MODES[intraChromaPredMode];
        return mode == lumaMode ? 34 : mode;
    }
}
