package org.mvd265.internal.core.bitstream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BitstreamTest {
    @Test
    void expGolombCodesAreThoseOfTheStandard() {
        BitWriter out = new BitWriter();
        out.ue(0);
        out.ue(3);
        out.se(-1);
        out.se(2);
        out.trailingBits();
        // 1 00100 011 00100 1 0
        assertThat(out.toByteArray()).containsExactly(0b10010001, 0b10010010);
    }

    @Test
    void extremeValuesSurvive() {
        BitWriter out = new BitWriter();
        out.ue(0xfffffffe);
        out.se(-Integer.MAX_VALUE);
        out.u(32, -1);
        BitReader in = new BitReader(out.toByteArray());
        assertThat(new int[] {in.ue(), in.se(0), in.u(32)}).containsExactly(0xfffffffe, -Integer.MAX_VALUE, -1);
        assertThatThrownBy(() -> in.u(8)).isInstanceOf(BitstreamException.class);
    }

    @Test
    void startCodesAreNeverEmulated() {
        NalUnit unit = new NalUnit(new NalHeader(NalUnitType.CRA, 33, 2), new byte[] {0, 0, 1, 0, 0, 0, 0, 4, 0, 0});
        assertThat(HexFormat.of().formatHex(unit.toAnnexB(false)))
                .isEqualTo("0000012b0b" + "00000301000003000004000003");
    }

    @Test
    void unitsSurviveTheByteStream() throws IOException {
        Random random = new Random(1);
        List<NalUnit> units = new ArrayList<>();
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (int i = 0; i < 60; i++) {
            byte[] rbsp = new byte[1 + random.nextInt(9000)];
            for (int at = 0; at < rbsp.length; at++) {
                rbsp[at] = (byte) Math.max(0, random.nextInt(10) - 5);
            }
            rbsp[rbsp.length - 1] = (byte) 0x80;
            units.add(new NalUnit(new NalHeader(NalUnitType.TRAIL_N, i, i % 7), rbsp));
            stream.writeBytes(units.get(i).toAnnexB(i % 3 == 0));
        }
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(stream.toByteArray()));
        for (NalUnit unit : units) {
            assertThat(reader.next()).usingRecursiveComparison().isEqualTo(unit);
        }
        assertThat(reader.next()).isNull();
    }
}
