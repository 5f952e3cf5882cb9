package org.mvd265.internal.core.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.SaoParameters;
import org.mvd265.internal.core.picture.Slice;

/** Holds the in-place filter to the standard's sample-by-sample definition, on both sets of kernels. */
class SaoFilterTest {
    private static final int[][] NEIGHBOUR = {{-1, 0}, {0, -1}, {-1, -1}, {1, -1}};
    private static final int[] EDGE_INDEX = {1, 2, 0, 3, 4};

    @Test
    void matchesTheDefinitionWithSlicesAndLosslessBlocks() {
        for (int seed = 0; seed < 60; seed++) {
            Picture input = randomPicture(seed);
            Picture expected = randomPicture(seed);
            for (int c = 0; c < input.planes.length; c++) {
                int cIdx = c;
                TestPictures.paint(expected.planes[c], (x, y) -> filtered(input, cIdx, x, y));
                expected.planes[c].extendBorders(0, expected.planes[c].height);
            }
            for (boolean vectorised : new boolean[] {false, true}) {
                Picture actual = randomPicture(seed);
                TestPictures.filter(actual, vectorised);
                for (int c = 0; c < input.planes.length; c++) {
                    assertThat(Arrays.mismatch(actual.planes[c].samples, expected.planes[c].samples))
                            .as("seed %d, plane %d, vectorised %b", seed, c, vectorised)
                            .isEqualTo(-1);
                }
            }
        }
    }

    private static int filtered(Picture picture, int c, int x, int y) {
        Plane plane = picture.planes[c];
        int shift = c == 0 ? 0 : 1;
        int sample = plane.samples[plane.index(x, y)];
        int ctb = picture.ctbAddr(x << shift, y << shift);
        SaoParameters sao = picture.sao[ctb];
        if (sao.typeIdx[c] == SaoParameters.OFF
                || (picture.blocks.codingUnit(x << shift, y << shift) & BlockMap.PCM) != 0) {
            return sample;
        }
        int index = ((sample >> 3) - sao.bandPosition[c] & 31) + 1;
        if (sao.typeIdx[c] == SaoParameters.EDGE) {
            index = 2;
            for (int side = -1; side <= 1; side += 2) {
                int nx = x + side * NEIGHBOUR[sao.eoClass[c]][0];
                int ny = y + side * NEIGHBOUR[sao.eoClass[c]][1];
                if (nx < 0 || ny < 0 || nx >= plane.width || ny >= plane.height) {
                    return sample;
                }
                int other = picture.ctbAddr(nx << shift, ny << shift);
                if (picture.slices[other] != picture.slices[ctb]
                        && !picture.slices[Math.max(ctb, other)].header.sliceLoopFilterAcrossSlicesEnabledFlag) {
                    return sample;
                }
                index += Integer.signum(sample - plane.samples[plane.index(nx, ny)]);
            }
            index = EDGE_INDEX[index];
        }
        return index < 1 || index > 4 ? sample : Math.max(0, Math.min(255, sample + sao.offsets[c][index - 1]));
    }

    private static Picture randomPicture(int seed) {
        Random random = new Random(seed * 7919L);
        PictureFormat format =
                new PictureFormat(8 * random.nextInt(1, 22), 8 * random.nextInt(1, 22), seed % 4 != 0, 4 + seed % 3, 8);
        Picture picture = TestPictures.tiled(format, 3, BlockMap.INTRA, 0);
        Slice slice = picture.slices[0];
        slice.sps.sampleAdaptiveOffsetEnabledFlag = true;
        slice.sps.pcmLoopFilterDisabledFlag = true;
        for (int ctb = 0; ctb < picture.sao.length; ctb++) {
            if (ctb == 0 || random.nextInt(4) == 0) {
                slice = new Slice(picture, slice.sps, slice.pps, new SliceHeader(), slice.refs);
                slice.header.sliceDeblockingFilterDisabledFlag = true;
                slice.header.sliceSaoLumaFlag = true;
                slice.header.sliceSaoChromaFlag = true;
                slice.header.sliceLoopFilterAcrossSlicesEnabledFlag = random.nextBoolean();
            }
            picture.slices[ctb] = slice;
            for (int c = 0; c < 3; c++) {
                picture.sao[ctb].typeIdx[c] = Math.min(random.nextInt(5), SaoParameters.EDGE);
                picture.sao[ctb].eoClass[c] = random.nextInt(4);
                picture.sao[ctb].bandPosition[c] = random.nextInt(27, 35) % 32;
                Arrays.setAll(picture.sao[ctb].offsets[c], k -> random.nextInt(-7, 8));
            }
        }
        int[] codingUnits = picture.blocks.codingUnits;
        Arrays.setAll(codingUnits, i -> codingUnits[i] | (random.nextInt(20) == 0 ? BlockMap.PCM : 0));
        for (Plane plane : picture.planes) {
            TestPictures.paint(plane, (x, y) -> random.nextInt(-10, 10) & 255);
        }
        return picture;
    }
}
