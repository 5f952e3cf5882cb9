package org.mvd265.internal.host.sao;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.filter.LoopFilter;
import org.mvd265.internal.core.filter.SaoLines;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.SaoParameters;
import org.mvd265.internal.core.picture.Slice;

class SaoDecisionTest {
    private static final PictureFormat FORMAT = new PictureFormat(168, 136, true, 6, 8);
    private static final long LAMBDA = 30 * 256;

    private final Frame source = Frame.texture(FORMAT.width(), FORMAT.height());

    SaoDecisionTest() {
        for (int c = 0; c < 3; c++) {
            Arrays.fill(source.plane(c), (byte) 140);
        }
    }

    @Test
    void aBiasIsUndoneByOneBandOffsetThatTheOtherCtusMerge() {
        Picture picture = filter(reconstruction(BlockMap.INTRA, -3, 0), true);
        assertThat(squaredError(picture)).isZero();
        assertThat(picture.sao[0].typeIdx).containsOnly(SaoParameters.BAND);
        for (int ctb = 1; ctb < picture.sao.length; ctb++) {
            assertThat(ctb % 3 == 0 ? picture.sao[ctb].mergeUp : picture.sao[ctb].mergeLeft)
                    .isTrue();
        }
    }

    @Test
    void noiseIsReducedByEdgeOffsets() {
        long before = squaredError(reconstruction(BlockMap.INTRA, 0, 3));
        Picture picture = filter(reconstruction(BlockMap.INTRA, 0, 3), true);
        assertThat(picture.sao[0].typeIdx).containsOnly(SaoParameters.EDGE);
        assertThat(squaredError(picture)).isLessThan(before * 2 / 3);
    }

    @Test
    void exactAndSkippedPicturesGetNoOffsets() {
        assertThat(SaoDecision.isUsed(filter(reconstruction(BlockMap.INTRA, 0, 0), true), 0))
                .isFalse();
        assertThat(SaoDecision.isUsed(filter(reconstruction(BlockMap.SKIP, -3, 0), true), 0))
                .isFalse();
    }

    @Test
    void theTwinsAgreeUpToTheLargestErrors() {
        for (int[] fault : new int[][] {{0, 2}, {1, 9}, {0, 110}, {-140, 0}, {115, 0}}) {
            assertThat(filter(reconstruction(BlockMap.INTRA, fault[0], fault[1]), true).sao)
                    .usingRecursiveComparison()
                    .isEqualTo(filter(reconstruction(BlockMap.INTRA, fault[0], fault[1]), false).sao);
        }
    }

    @Test
    void tenBitsTakeLargerOffsetsAndTheTwinsAgreeOnThem() {
        Frame deep = Frame.texture(FORMAT.width(), FORMAT.height(), 10);
        for (int c = 0; c < 3; c++) {
            Arrays.fill(deep.deepPlane(c), (short) 140);
        }
        PictureFormat format = new PictureFormat(FORMAT.width(), FORMAT.height(), true, 6, 10);
        assertThat(squaredError(filter(reconstruction(format, BlockMap.INTRA, -31, 0), deep, true)))
                .isZero();
        for (int[] fault : new int[][] {{1, 40}, {883, 0}, {400, 400}}) {
            assertThat(filter(reconstruction(format, BlockMap.INTRA, fault[0], fault[1]), deep, true).sao)
                    .usingRecursiveComparison()
                    .isEqualTo(filter(reconstruction(format, BlockMap.INTRA, fault[0], fault[1]), deep, false).sao);
        }
    }

    private Picture filter(Picture picture, boolean vectorised) {
        return filter(picture, source, vectorised);
    }

    private static Picture filter(Picture picture, Frame source, boolean vectorised) {
        LoopFilter filter = new LoopFilter(vectorised);
        SaoDecision decision = new SaoDecision(vectorised, picture.format.bitDepth());
        SaoLines lines = new SaoLines(FORMAT);
        for (int row = 0; row < FORMAT.heightInCtbs(); row++) {
            filter.deblock(picture, row);
            double[] lambdas = new double[picture.sao.length];
            Arrays.fill(lambdas, LAMBDA / 256.0);
            decision.decideRow(picture, lines, source, row, lambdas);
            filter.finish(picture, lines, row);
        }
        return picture;
    }

    private static Picture reconstruction(int flags, int bias, int noise) {
        return reconstruction(FORMAT, flags, bias, noise);
    }

    private static Picture reconstruction(PictureFormat format, int flags, int bias, int noise) {
        Picture picture = new Picture(format);
        Slice slice = new Slice(picture, new Sps(), new Pps(), new SliceHeader(), new RefPicList[0]);
        slice.sps.sampleAdaptiveOffsetEnabledFlag = true;
        slice.header.sliceDeblockingFilterDisabledFlag = true;
        slice.header.sliceSaoLumaFlag = true;
        slice.header.sliceSaoChromaFlag = true;
        Arrays.fill(picture.slices, slice);
        Arrays.fill(picture.blocks.codingUnits, BlockMap.pack(3, PartMode.PART_2NX2N, flags));
        Random random = new Random(1);
        for (Plane plane : picture.planes) {
            for (int i = 0; i < plane.samples.length; i++) {
                plane.samples[i] = (short) (140 + bias + random.nextInt(-noise, noise + 1));
            }
        }
        return picture;
    }

    private static long squaredError(Picture picture) {
        long sum = 0;
        for (Plane plane : picture.planes) {
            for (int i = 0; i < plane.width * plane.height; i++) {
                int error = plane.samples[plane.index(i % plane.width, i / plane.width)] - 140;
                sum += error * error;
            }
        }
        return sum;
    }
}
