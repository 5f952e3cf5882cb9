package org.mvd265.api.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FrameTest {
    @Test
    void theBytesOfATenBitFrameAreARoundedCopy() {
        Frame frame = Frame.texture(2, 2, 10);
        System.arraycopy(new short[] {1, 2, 513, 1023}, 0, frame.deepPlane(0), 0, 4);
        assertThat(frame.plane(0)).containsExactly(0, 1, 128, 255);
        frame.plane(0)[0] = 99;
        assertThat(frame.deepPlane(0)).containsExactly(1, 2, 513, 1023);
        assertThat(frame.deepPlane(1)).hasSize(1);
    }

    @Test
    void theBytesOfAnEightBitFrameAreItsOwn() {
        Frame frame = Frame.texture(2, 2);
        assertThat(frame.plane(0)).isSameAs(frame.plane(0));
        assertThatThrownBy(() -> frame.deepPlane(0)).hasMessage("the frame has 8 bits: use plane");
    }

    @Test
    void otherDepthsAreRefused() {
        assertThatThrownBy(() -> Frame.texture(2, 2, 12)).hasMessage("the bit depth is 12 but must be 8 or 10");
    }
}
