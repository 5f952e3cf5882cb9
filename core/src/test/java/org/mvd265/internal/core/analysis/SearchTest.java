package org.mvd265.internal.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

class SearchTest {
    private final Analyzer scalar = Analyzers.scalar();

    private static VectorField search(
            Analyzer analyzer, byte[] current, byte[] reference, int width, SearchRange range) {
        int height = current.length / width;
        VectorField field = new VectorField(width, height);
        analyzer.run(new Task.Search(
                analyzer.load(current, width, height), analyzer.load(reference, width, height), range, null, field));
        return field;
    }

    @ParameterizedTest
    @CsvSource({"0,0,true", "1,-1,true", "-37,22,true", "123,-61,true", "8,0,false", "-101,0,false", "187,3,false"})
    void findsAShift(int x, int y, boolean motion) {
        byte[] current = Planes.of(512, 256, (i, j) -> Planes.texture(i + x, j + y));
        byte[] reference = Planes.of(512, 256, Planes::texture);
        VectorField field =
                search(scalar, current, reference, 512, motion ? SearchRange.MOTION : SearchRange.DISPARITY);
        for (int log2Size = 3; log2Size <= 6; log2Size++) {
            assertThat(field.mv(log2Size, 200, 100)).isEqualTo(Mv.of(x, y));
            assertThat(field.sad(log2Size, 200, 100)).isZero();
        }
    }

    @Test
    void followsASmallObjectOverAStillBackground() {
        byte[] current =
                Planes.of(128, 128, (x, y) -> x / 32 == 1 && y / 32 == 2 ? object(x, y) : Planes.texture(x, y));
        byte[] reference = Planes.of(
                128,
                128,
                (x, y) -> (x - 11) / 32 == 1 && (y + 5) / 32 == 2 ? object(x - 11, y + 5) : Planes.texture(x, y));
        VectorField field = search(scalar, current, reference, 128, SearchRange.MOTION);
        assertThat(field.mv(5, 32, 64)).isEqualTo(Mv.of(11, -5));
        assertThat(field.mv(5, 0, 64)).isZero();
    }

    private static int object(int x, int y) {
        return Planes.texture(x + 1000, y);
    }

    @Test
    void aFlatPictureStandsStill() {
        byte[] flat = new byte[136 * 72];
        assertThat(search(scalar, flat, flat, 136, SearchRange.MOTION).vectors).containsOnly(0);
    }

    @Test
    void aSeedFindsWhatThePyramidCannotSee() {
        // Each 2x2 block has the same mean, so all coarser levels are flat.
        byte[] current = Planes.of(256, 64, (x, y) -> fineTexture(x + 40, y));
        byte[] reference = Planes.of(256, 64, SearchTest::fineTexture);
        Pyramid depth = scalar.load(Planes.of(256, 64, (x, y) -> 255), 256, 64);
        DisparitySeed seed = DisparitySeed.of(depth, new Camera(100, 4, 0, 10, 50), new Camera(100, 0, 0, 10, 50));
        VectorField field = new VectorField(256, 64);
        scalar.run(new Task.Search(
                scalar.load(current, 256, 64), scalar.load(reference, 256, 64), SearchRange.DISPARITY, seed, field));
        assertThat(field.mv(6, 64, 0)).isEqualTo(Mv.of(40, 0));
        assertThat(search(scalar, current, reference, 256, SearchRange.DISPARITY)
                        .sad(6, 64, 0))
                .isPositive();
    }

    private static int fineTexture(int x, int y) {
        int value = Planes.texture(x * 16, y / 2 * 16);
        return y % 2 == 0 ? value : 255 - value;
    }

    @ParameterizedTest
    @CsvSource({"8,8,128,64", "72,40,128,64", "16,256,5,3", "200,136,1024,32", "136,72,0,0"})
    void givesTrueSadsWithinRangeOnBothBackEnds(int width, int height, int rangeX, int rangeY) {
        byte[] current = Planes.noise(width, height, 1);
        byte[] reference = Planes.noise(width, height, 2);
        SearchRange range = new SearchRange(rangeX, rangeY);
        VectorField field = search(scalar, current, reference, width, range);
        for (int log2Size = 3; log2Size <= 6; log2Size++) {
            int[] sads = new int[field.sads.length];
            for (int i = 0; i < current.length; i++) {
                int mv = field.mv(log2Size, i % width, i / width);
                int x = Math.max(0, Math.min(width - 1, i % width + Mv.x(mv)));
                int y = Math.max(0, Math.min(height - 1, i / width + Mv.y(mv)));
                sads[Tile.index(Tile.count(width), log2Size, i % width, i / width)] +=
                        Math.abs((current[i] & 255) - (reference[y * width + x] & 255));
            }
            int size = log2Size;
            int[] reported = new int[sads.length];
            Arrays.setAll(reported, i -> Tile.log2Size(i % Tile.BLOCKS) == size ? field.sads[i] : 0);
            assertThat(reported).isEqualTo(sads);
        }
        assertThat(Arrays.stream(field.vectors))
                .allMatch(mv -> Math.abs(Mv.x(mv)) <= rangeX && Math.abs(Mv.y(mv)) <= rangeY);
        VectorField vectorised = search(Analyzers.cpu(), current, reference, width, range);
        assertThat(vectorised.vectors).isEqualTo(field.vectors);
        assertThat(vectorised.sads).isEqualTo(field.sads);
    }

    @Test
    void eachLevelHoldsRoundedMeans() {
        byte[] plane = Planes.noise(24, 8, 3);
        Level half = ((CpuPyramid) scalar.load(plane, 24, 8)).level(1);
        assertThat(half.width).isEqualTo(16);
        for (int x = 0; x < 12; x++) {
            int sum = (plane[2 * x] & 255)
                    + (plane[2 * x + 1] & 255)
                    + (plane[24 + 2 * x] & 255)
                    + (plane[25 + 2 * x] & 255);
            assertThat(half.sample(x, 0)).isEqualTo((sum + 2) / 4);
        }
        assertThat(half.sample(15, 7)).isEqualTo(plane[plane.length - 1] & 255);
    }

    @Test
    void reusesReleasedPyramidsAndRefusesMisuse() {
        Pyramid first = scalar.load(new byte[64], 8, 8);
        first.release();
        assertThatIllegalStateException().isThrownBy(first::release);
        assertThat(scalar.load(new byte[64], 8, 8)).isSameAs(first);
        assertThatIllegalArgumentException().isThrownBy(() -> scalar.load(new byte[96], 12, 8));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        scalar.run(new Task.Search(first, first, SearchRange.MOTION, null, new VectorField(16, 8))));
        assertThatIllegalArgumentException().isThrownBy(() -> new SearchRange(1024, 128));
    }
}
