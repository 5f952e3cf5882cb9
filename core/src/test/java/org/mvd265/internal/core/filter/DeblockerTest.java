package org.mvd265.internal.core.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;

/** Cases worked out from the standard's equations: at QP 37, beta is 36 and tc is 4 for bS 1 and 5 for bS 2. */
class DeblockerTest {
    private static final int[] UNFILTERED = {100, 100, 100, 100, 108, 108, 108, 108};
    private static final int[] STRONG = {100, 101, 102, 103, 105, 106, 107, 108};

    @Test
    void aSmallStepIsFilteredStronglyAndChromaToo() {
        Picture picture = step(BlockMap.INTRA, 8);
        TestPictures.filter(picture, false);
        assertThat(acrossEdge(picture.planes[0])).isEqualTo(STRONG);
        assertThat(acrossEdge(picture.planes[1])).containsExactly(100, 100, 100, 103, 105, 108, 108, 108);
    }

    @Test
    void aLargeStepIsFilteredNormallyWithinTc() {
        Picture picture = step(BlockMap.INTRA, 20);
        TestPictures.filter(picture, false);
        assertThat(acrossEdge(picture.planes[0])).containsExactly(100, 100, 102, 105, 115, 118, 120, 120);
    }

    @Test
    void aLosslessBlockKeepsItsSamples() {
        Picture picture = step(BlockMap.INTRA, 8);
        picture.slices[0].pps.transquantBypassEnabledFlag = true;
        picture.blocks.storeCodingUnit(0, 0, picture.blocks.codingUnit(0, 0) | BlockMap.TRANSQUANT_BYPASS);
        TestPictures.filter(picture, false);
        assertThat(acrossEdge(picture.planes[0])).containsExactly(100, 100, 100, 100, 105, 106, 107, 108);
    }

    @Test
    void motionMustDifferByAWholeSample() {
        assertThat(filteredWithMotion(0, 0, Mv.of(3, -3))).isEqualTo(UNFILTERED);
        assertThat(filteredWithMotion(0, 0, Mv.of(0, -4))).isEqualTo(STRONG);
    }

    @Test
    void referencesAreComparedAsPicturesNotByListOrPoc() {
        assertThat(filteredWithMotion(1, 0, 0)).isEqualTo(UNFILTERED);
        assertThat(filteredWithMotion(0, 1, 0)).isEqualTo(STRONG);
    }

    @Test
    void aStepLeavesTheLastLineOfTheNextRowAndAllEarlierRowsAlone() {
        Picture picture = TestPictures.tiled(new PictureFormat(32, 64, true, 4, 8), 3, BlockMap.INTRA, 45);
        Random random = new Random(1);
        Plane luma = picture.planes[0];
        TestPictures.paint(luma, (x, y) -> 100 + random.nextInt(8));
        LoopFilter filter = new LoopFilter(false);
        SaoLines lines = new SaoLines(picture.format);
        assertThat(filter.step(picture, lines, 0)).isEqualTo(16);
        short[] before = luma.samples.clone();
        assertThat(filter.step(picture, lines, 1)).isEqualTo(32);
        assertThat(Arrays.mismatch(before, luma.samples)).isEqualTo(luma.index(-luma.margin, 16));
        int from = luma.index(0, 40);
        assertThat(Arrays.mismatch(before, from, before.length, luma.samples, from, before.length))
                .isEqualTo(-1);
    }

    private static int[] filteredWithMotion(int list, int refIdx, int mv) {
        Picture picture = step(BlockMap.SKIP, 8);
        Motion motion = new Motion();
        motion.set(0, 0, 0);
        picture.motion.store(new Block().set(0, 0, 16, 16), motion);
        motion.clear();
        motion.set(list, refIdx, mv);
        picture.motion.store(new Block().set(16, 0, 16, 16), motion);
        TestPictures.filter(picture, false);
        return acrossEdge(picture.planes[0]);
    }

    private static Picture step(int flags, int height) {
        Picture picture = TestPictures.tiled(new PictureFormat(32, 16, true, 4, 8), 4, flags, 37);
        for (Plane plane : picture.planes) {
            TestPictures.paint(plane, (x, y) -> x < plane.width / 2 ? 100 : 100 + height);
        }
        return picture;
    }

    private static int[] acrossEdge(Plane plane) {
        return IntStream.range(-4, 4)
                .map(i -> plane.samples[plane.index(plane.width / 2 + i, 5)])
                .toArray();
    }
}
