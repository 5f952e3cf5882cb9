package org.mvd265.internal.host.search.vso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineWarpTest {
    private static final int WIDTH = 2000;

    @ParameterizedTest
    @CsvSource({"0, 0, 64, 0, 0", "1, -4, 54, 16, -2", "2, -4, 36, 36, -4", "3, -2, 16, 54, -4"})
    void thePackedFilterIsThePlainOne(int quarters, int before, int own, int next, int last) {
        Random random = new Random(quarters);
        short[] texture = new short[WIDTH + 2 * LineWarp.MARGIN];
        for (int x = 0; x < texture.length; x++) {
            texture[x] = (short) (random.nextBoolean() ? random.nextInt(256) : 255 * random.nextInt(2));
        }
        LineWarp warp = new LineWarp(WIDTH);
        warp.shift = new Shift((long) -quarters << 24, 0);

        warp.drawAll(texture, new short[WIDTH + 1]);

        for (int x = 0, at = LineWarp.MARGIN; x < WIDTH; x++, at++) {
            int sum = before * texture[at - 1] + own * texture[at] + next * texture[at + 1] + last * texture[at + 2];
            assertThat((short) warp.drawn[x]).isEqualTo((short) (sum + 32 >> 6));
        }
    }
}
