package org.mvd265.internal.core.header;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.DepthRepresentation.Quantity;
import org.mvd265.api.media.Frame;

class DepthSeiTest {
    @ParameterizedTest
    @CsvSource({
        "DISTANCE, 939, 3059.875, 0.001, true, true",
        "DISTANCE, 0.4375, 80.25, 1, false, false",
        "DISPARITY, 51200, 0, 0.00390625, true, true",
        "DISPARITY, 12.5, -3.75, 0, false, true"
    })
    void comesBackAsItWasWritten(
            Quantity quantity, double near, double far, double unit, boolean whole, boolean holes) {
        DepthRepresentation depth = new DepthRepresentation(quantity, near, far, unit, whole, holes);

        assertThat(DepthSei.read(SeiMessage.write(DepthSei.write(depth, 1, false))))
                .isEqualTo(depth);
    }

    @Test
    void theStandardsMessageAloneGivesTheRange() {
        // Both Z flags, type 0, then 1.5 * 2^8 and 1.0 * 2^12 with mantissas of one bit.
        String bits = "1100" + "1" + "0" + "0100111" + "00000" + "1" + "0" + "0101011" + "00000" + "0" + "1000000";
        byte[] payload = Arrays.copyOfRange(
                ByteBuffer.allocate(8).putLong(Long.parseLong(bits, 2)).array(), 3, 8);

        assertThat(DepthSei.read(SeiMessage.write(List.of(new SeiMessage(177, payload)))))
                .isEqualTo(new DepthRepresentation(Quantity.DISTANCE, 384, 4096, 0, false, false));
        assertThat(DepthSei.read(SeiMessage.write(List.of(new SeiMessage(177, Arrays.copyOf(payload, 2))))))
                .isNull();
    }

    @Test
    void levelsAreEvenInDisparityAndKeepHolesApart() {
        DepthRepresentation depth = new DepthRepresentation(Quantity.DISTANCE, 1000, 4000, 0.001, true, true);
        float[] values = {1000, 500, 2000, 4000, 9000, 0, Float.NaN, Float.POSITIVE_INFINITY};

        Frame levels = depth.levels(values, 4, 2);

        assertThat(levels.plane(0)).containsExactly(255, 255, 85, 1, 1, 0, 0, 0);
        assertThat(depth.values(levels)[2]).isCloseTo(2000, within(0.01f));
        assertThat(depth.values(levels)[5]).isNaN();
    }
}
