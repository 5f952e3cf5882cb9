package org.mvd265.internal.core.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.mvd265.api.media.Frame;

class RgbTest {
    /** RGB, then Y, Cb and Cr, of BT.709's colour bars. */
    private static final int[][] BARS = {
        {0xffffff, 235, 128, 128},
        {0x000000, 16, 128, 128},
        {0xff0000, 63, 102, 240},
        {0x00ff00, 173, 42, 26},
        {0x0000ff, 32, 240, 118}
    };

    @Test
    void fullRangeGreysAreTheirOwnLuma() {
        Frame frame = Frame.texture(2, 2);
        int[] pixels = {0x000000, 0x070707, 0x808080, 0xffffff};
        Rgb.FULL_RANGE.toFrame(pixels, frame);
        assertThat(frame.plane(0)).containsExactly(0, 7, 128, 255);
        Rgb.FULL_RANGE.fromFrame(frame, pixels);
        assertThat(pixels).containsExactly(0x000000, 0x070707, 0x808080, 0xffffff);
    }

    @Test
    void tenBitsHaveTheirOwnBlackAndWhite() {
        Frame frame = Frame.texture(2, 2, 10);
        int[] pixels = {0x000000, 0x070707, 0x808080, 0xffffff};
        Rgb.FULL_RANGE.toFrame(pixels, frame);
        assertThat(frame.deepPlane(0)).containsExactly(0, 28, 514, 1023);
        Rgb.LIMITED_RANGE.toFrame(pixels, frame);
        assertThat(frame.deepPlane(0)).containsExactly(64, 88, 504, 940);
        assertThat(frame.deepPlane(1)).containsExactly(512);
        Rgb.LIMITED_RANGE.fromFrame(frame, pixels);
        assertThat(pixels).containsExactly(0x000000, 0x070707, 0x808080, 0xffffff);
    }

    @Test
    void colourBarsConvertBothWays() {
        Frame frame = Frame.texture(2, 2);
        int[] pixels = new int[4];
        for (int[] bar : BARS) {
            Arrays.fill(pixels, bar[0]);
            Rgb.LIMITED_RANGE.toFrame(pixels, frame);
            Rgb.LIMITED_RANGE.fromFrame(frame, pixels);
            for (int c = 0; c < 3; c++) {
                assertThat(frame.plane(c)).containsOnly(bar[1 + c]);
                assertThat(pixels[3] >> 8 * c & 255).isCloseTo(bar[0] >> 8 * c & 255, within(1));
            }
        }
    }
}
