package org.mvd265.internal.core.filter;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Slice;

final class TestPictures {
    private TestPictures() {}

    /** One slice of equal coding units, with two reference pictures of one POC in both lists. */
    static Picture tiled(PictureFormat format, int log2CbSize, int flags, int qp) {
        Picture picture = new Picture(format);
        Picture[] references = {new Picture(format), new Picture(format)};
        RefPicList list = new RefPicList(references, new boolean[2]);
        Arrays.fill(
                picture.slices,
                new Slice(picture, new Sps(), new Pps(), new SliceHeader(), new RefPicList[] {list, list}));
        Arrays.fill(picture.blocks.codingUnits, BlockMap.pack(log2CbSize, PartMode.PART_2NX2N, flags));
        Arrays.fill(picture.blocks.transforms, (byte) log2CbSize);
        Arrays.fill(picture.blocks.qps, (byte) qp);
        return picture;
    }

    static void paint(Plane plane, IntBinaryOperator sampleAt) {
        for (int y = 0; y < plane.height; y++) {
            for (int x = 0; x < plane.width; x++) {
                plane.samples[plane.index(x, y)] = (short) sampleAt.applyAsInt(x, y);
            }
        }
    }

    static void filter(Picture picture, boolean vectorised) {
        SaoLines lines = new SaoLines(picture.format);
        for (int row = 0; row < picture.format.heightInCtbs(); row++) {
            new LoopFilter(vectorised).step(picture, lines, row);
        }
    }
}
