package org.mvd265.internal.testvectors.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.decode.LayerSummary;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.decode.PictureException;
import org.mvd265.internal.core.decode.StreamDecoder;
import org.mvd265.internal.core.decode.StreamSummary;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsLayer;
import org.mvd265.internal.core.header.VpsSyntax;

/** Whatever the bytes, the decoder gives pictures and at most a one-line message. Jazzer drives the same entry. */
@Timeout(120)
public class DamagedStreamTest {
    private static final DecoderSettings DEFAULTS = DecoderSettings.defaults();
    private static final long MEMORY = 16 << 20;

    /** Hashes go unchecked, so that damage reaches as far as it can. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        DecodeOptions options = new DecodeOptions(Set.of(), 1, false, false, MEMORY);
        try (StreamDecoder decoder = new StreamDecoder(new ByteArrayInputStream(bytes), options)) {
            StreamSummary.of(new ByteArrayInputStream(bytes)).layers().forEach(LayerSummary::profileTierLevel);
            for (OutputUnit unit = decoder.next(); unit != null; unit = decoder.next()) {
                unit.pictures().forEach(OutputPicture::toFrame);
            }
        } catch (PictureException e) {
            assertThat(e.getMessage()).hasLineCount(1).doesNotContain("null");
        }
    }

    @Test
    void aVpsThatRenumbersTheViewsMidwayIsRefused() throws IOException {
        byte[] whole = ReferenceStream.COMMON.bytes();
        NalUnit unit = new AnnexBReader(new ByteArrayInputStream(whole)).next();
        Vps vps = VpsSyntax.read(unit.rbsp);
        for (int layer = 2; layer < 6; layer++) {
            vps.layers.get(layer).scalabilityId[VpsLayer.VIEW_ORDER] ^= 3;
        }
        int cut = endOfSlice(whole, 5);
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        changed.write(whole, 0, cut);
        changed.writeBytes(new NalUnit(unit.header, VpsSyntax.write(vps)).toAnnexB(true));
        changed.write(whole, cut, whole.length - cut);
        assertThat(Decoded.of(changed.toByteArray(), DEFAULTS).damage)
                .isEqualTo("layer 1, POC 8: the VPS changes within a sequence");
    }

    @Test
    void aSizeBeyondTheHighestLevelIsRefused() throws IOException {
        ByteArrayOutputStream huge = new ByteArrayOutputStream();
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(ReferenceStream.PCM.bytes()));
        for (NalUnit unit = reader.next(); unit != null; unit = reader.next()) {
            byte[] rbsp = unit.rbsp;
            if (unit.header.type() == NalUnitType.SPS) {
                Sps sps = SpsSyntax.read(unit, new Vps());
                sps.picWidthInLumaSamples = 65528;
                sps.picHeightInLumaSamples = 65528;
                rbsp = SpsSyntax.write(sps, 0);
            }
            huge.writeBytes(new NalUnit(unit.header, rbsp).toAnnexB(true));
        }
        assertThat(Decoded.of(huge.toByteArray(), DEFAULTS).damage).endsWith("65528x65528, beyond level 6.2");
    }

    @Test
    void flippedBitsGiveAMessageAtWorst() throws IOException {
        Random random = new Random(265);
        for (ReferenceStream stream : ReferenceStream.values()) {
            for (int round = 0; round < 16; round++) {
                byte[] bytes = stream.bytes();
                // Half of the rounds hit the parameter sets.
                bytes[random.nextInt(round % 2 == 0 ? 400 : bytes.length)] ^= (byte) (1 << random.nextInt(8));
                fuzzerTestOneInput(bytes);
            }
        }
    }

    @Test
    void aCutStreamKeepsEveryPictureBeforeTheCut() throws IOException {
        byte[] whole = ReferenceStream.COMMON.bytes();
        int end = endOfSlice(whole, 14);
        for (int threads : new int[] {1, 2, 7}) {
            Decoded decoded = Decoded.of(Arrays.copyOf(whole, end - 3), DEFAULTS.withThreads(threads));
            assertThat(decoded.damage).startsWith("layer 2, POC 4: the slice data");
            assertThat(decoded.pocs).containsExactly(0, 4, 8);
            assertThat(decoded.hashesChecked).isEqualTo(decoded.pictures).isEqualTo(14);
        }
    }

    @Test
    void aWrongHashStopsTheDecoderUnlessItIsToldToGoOn() throws IOException {
        byte[] bytes = ReferenceStream.COMMON.bytes();
        bytes[endOfSlice(bytes, 7) + 14] ^= 0x10;
        Decoded checked = Decoded.of(bytes, DEFAULTS.withThreads(7));
        assertThat(checked.damage).isEqualTo("layer 1, POC 8: the decoded picture differs from its MD5 hash");
        assertThat(checked.pictures).isEqualTo(7);
        assertThat(Decoded.of(bytes, DEFAULTS.withHashCheck(false)).md5sums())
                .isEqualTo(ReferenceStream.COMMON.md5sums());
    }

    @Test
    void aLostPictureIsNamedByTheOneThatNeedsIt() throws IOException {
        byte[] whole = ReferenceStream.TILES.bytes();
        ByteArrayOutputStream lossy = new ByteArrayOutputStream();
        lossy.write(whole, 0, endOfSlice(whole, 0));
        lossy.write(whole, endOfSlice(whole, 1), whole.length - endOfSlice(whole, 1));
        assertThat(Decoded.of(lossy.toByteArray(), DEFAULTS.withHashCheck(false)).damage)
                .isEqualTo("layer 0, POC 2: its reference, layer 0, POC 4, is missing");
    }

    @Test
    void picturesBeyondTheMemoryAreRefused() {
        DecodeOptions options = new DecodeOptions(Set.of(), 2, true, true, 1 << 16);
        try (StreamDecoder decoder =
                new StreamDecoder(new ByteArrayInputStream(ReferenceStream.TILES.bytes()), options)) {
            assertThatThrownBy(decoder::next)
                    .isInstanceOf(PictureException.class)
                    .hasMessageContaining("576x128 need more");
        }
    }

    /** Where the slice with an index in decoding order ends. */
    private static int endOfSlice(byte[] stream, int index) throws IOException {
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(stream));
        int slices = 0;
        while (slices <= index) {
            slices += reader.next().header.type().isSlice() ? 1 : 0;
        }
        return (int) reader.offset();
    }
}
