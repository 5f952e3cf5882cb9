package org.mvd265.internal.core.proposal;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.RefPicList;

/** What a back end is given of a reconstructed picture: its luma at 8 bits and, per 8x8 block, its motion. Reusable. */
public final class CodedPlane {
    /** Per block: a vector for each list, then a byte each for the lists' distances and for log2CbSize. */
    public static final int BLOCK_INTS = 3;

    /** The distance of a list that is not used. Otherwise it is the reference's POC less the picture's. */
    public static final int UNUSED = -128;

    public final int width;
    public final int height;
    public final byte[] samples;

    /** Only texture's is filled. */
    public final int[] motion;

    /** Depth is never interpolated, and lends no motion. */
    public boolean depth;

    public CodedPlane(int width, int height) {
        this.width = width;
        this.height = height;
        samples = new byte[width * height];
        motion = new int[BLOCK_INTS * (width >> 3) * (height >> 3)];
    }

    /** Takes a CTU row that is final. */
    public void takeRow(Dsp dsp, Picture picture, int row) {
        int top = row * Tile.SIZE;
        int lines = Math.min(Tile.SIZE, height - top);
        Plane luma = picture.planes[0];
        dsp.samples(Tile.SIZE)
                .narrow(luma.samples, luma.index(0, top), luma.stride, samples, top * width, width, lines);
        depth = !picture.format.hasChroma();
        for (int y = top; y < top + lines && !depth; y += 8) {
            takeMotion(picture, y);
        }
    }

    private void takeMotion(Picture picture, int y) {
        RefPicList[] lists = picture.firstSlice().refs;
        int from = picture.motion.index(0, y);
        int block = picture.blocks.index8(0, y);
        int lastRefs = -1;
        int distances = 0;
        for (int end = block + (width >> 3); block < end; block++, from += 2) {
            int refs = picture.motion.refs[from];
            if (refs != lastRefs) {
                lastRefs = refs;
                distances = distance(lists, refs, 0, picture.poc) | distance(lists, refs, 1, picture.poc) << 8;
            }
            // An intra block's vectors are left over from another picture.
            long mvs = refs == 0 ? 0 : picture.motion.mvs[from];
            motion[BLOCK_INTS * block] = Motion.mv(mvs, 0);
            motion[BLOCK_INTS * block + 1] = Motion.mv(mvs, 1);
            motion[BLOCK_INTS * block + 2] = distances | BlockMap.log2Size(picture.blocks.codingUnits[block]) << 16;
        }
    }

    private static int distance(RefPicList[] lists, int refs, int list, int poc) {
        int refIdx = Motion.refIdx(refs, list);
        return (refIdx < 0 ? UNUSED : Math.max(UNUSED + 1, Math.min(127, lists[list].pocs[refIdx] - poc))) & 0xff;
    }
}
